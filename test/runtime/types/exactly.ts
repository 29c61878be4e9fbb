type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exactly<T>()(value)` compiles only if the value's type is `T` itself: not a subtype, not `any`, not `never`. */
export declare function exactly<Expected>(): <Actual>(
  actual: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [{ expected: Expected; actual: Actual }]
) => void;

// @ts-expect-error A subtype is not the type.
exactly<number>()(1 as const);
// @ts-expect-error Nor is any.
exactly<number>()(JSON.parse(""));
// @ts-expect-error Nor is never.
exactly<number>()(0 as never);
