import type { Awaitable } from "../awaitable.ts";
import type { Expecting } from "../expectation.ts";
import type { Result } from "../result/index.ts";
import type { AnyResult, ErrorOf, ValueOf } from "../result/types.ts";
import type { Option } from "./index.ts";

/** An {@link Option} that holds a value. */
export interface Some<T> extends OptionMethods {
  readonly some: true;
  readonly value: T;
  [Symbol.iterator](): Iterator<never, T, unknown>;
}

/** The {@link Option} that holds nothing. */
export interface None extends OptionMethods {
  readonly some: false;
  [Symbol.iterator](): Iterator<None, never, unknown>;
}

/** Any Option. Use it as a constraint: `<O extends AnyOption>`. */
export type AnyOption = Option<unknown>;

/**
 * The value type of an Option.
 * @example type User = SomeOf<ReturnType<typeof currentUser>>;
 */
export type SomeOf<O> = O extends { readonly some: true; readonly value: infer T } ? T : never;

/** The methods of both sides of an {@link Option}. */
export interface OptionMethods {
  /**
   * Narrows to Some, as testing `.some` does.
   * @example if (user.isSome()) console.log(user.value);
   */
  isSome(): this is { readonly some: true };

  /**
   * Narrows to None.
   * @example if (user.isNone()) return;
   */
  isNone(): this is { readonly some: false };

  /**
   * Whether there is a value and it passes a test.
   * @example some(2).isSomeAnd((n) => n > 1); // true
   */
  isSomeAnd<O extends AnyOption>(this: O, test: (value: SomeOf<O>) => boolean): boolean;

  /**
   * Transforms the value. For a transform that may give `null`, use `andThen` with `Option.from`.
   * @example some(2).map((n) => n * 2); // some(4)
   */
  map<O extends AnyOption, U>(this: O, transform: (value: SomeOf<O>) => U): Option<U>;

  /**
   * Continues with a step that may give nothing.
   * @example user.andThen(({ email }) => Option.from(email));
   */
  andThen<O extends AnyOption, P extends AnyOption, Later>(
    this: O,
    step: (value: SomeOf<O>) => P,
  ): Expecting<P, Option<SomeOf<P>>, Later>;

  /**
   * Transforms the value asynchronously.
   * @example await path.mapAsync((file) => readFile(file));
   */
  mapAsync<O extends AnyOption, U>(this: O, transform: (value: SomeOf<O>) => U): Promise<Option<Awaited<U>>>;

  /**
   * Continues with an asynchronous step that may give nothing.
   * @example await id.andThenAsync(lookUp);
   */
  andThenAsync<O extends AnyOption, P extends AnyOption>(
    this: O,
    step: (value: SomeOf<O>) => Awaitable<P>,
  ): Promise<Option<SomeOf<P>>>;

  /**
   * Keeps the value only if it passes a test. A type guard narrows it.
   * @example some(2).filter((n) => n > 5); // none
   */
  filter<O extends AnyOption, U extends SomeOf<O>>(this: O, test: (value: SomeOf<O>) => value is U): Option<U>;
  filter<O extends AnyOption>(this: O, test: (value: SomeOf<O>) => boolean): Option<SomeOf<O>>;

  /**
   * This Option if it holds a value, otherwise the other.
   * @example none.or(some(1)); // some(1)
   */
  or<O extends AnyOption, P extends AnyOption>(this: O, other: P): Option<SomeOf<O> | SomeOf<P>>;

  /**
   * Like `or`, but makes the other Option only when it is needed.
   * @example fromFlag().orElse(fromEnvironment);
   */
  orElse<O extends AnyOption, P extends AnyOption>(this: O, other: () => P): Option<SomeOf<O> | SomeOf<P>>;

  /**
   * Pairs two values.
   * @example some(1).zip(some("a")); // some([1, "a"])
   */
  zip<O extends AnyOption, P extends AnyOption>(this: O, other: P): Option<[SomeOf<O>, SomeOf<P>]>;

  /**
   * Looks at the value and changes nothing.
   * @example cached.tap(() => hits++);
   */
  tap<O extends AnyOption>(this: O, observe: (value: SomeOf<O>) => unknown): Option<SomeOf<O>>;

  /**
   * Runs when there is no value, and changes nothing.
   * @example cached.tapNone(() => misses++);
   */
  tapNone<O extends AnyOption>(this: O, observe: () => unknown): Option<SomeOf<O>>;

  /**
   * Handles both sides.
   * @example user.match({ some: ({ name }) => name, none: () => "guest" });
   */
  match<O extends AnyOption, A, B>(this: O, arms: { some: (value: SomeOf<O>) => A; none: () => B }): A | B;

  /**
   * The value. On None, throws an `UnwrapError`.
   * @example some(1).unwrap(); // 1
   */
  unwrap<O extends AnyOption>(this: O): SomeOf<O>;

  /**
   * Like `unwrap`, with your own message.
   * @example Option.first(rows).expect("COUNT gives one row");
   */
  expect<O extends AnyOption>(this: O, message: string): SomeOf<O>;

  /**
   * The value, or a fallback.
   * @example port.unwrapOr(8080);
   */
  unwrapOr<O extends AnyOption>(this: O, fallback: SomeOf<O>): SomeOf<O>;
  unwrapOr<O extends AnyOption, U>(this: O, fallback: U): SomeOf<O> | U;

  /**
   * The value, or a fallback made when it is needed.
   * @example port.unwrapOrElse(findFreePort);
   */
  unwrapOrElse<O extends AnyOption, U>(this: O, fallback: () => U): SomeOf<O> | U;

  /**
   * A Result, with this error in place of None.
   * @example none.okOr("missing"); // err("missing")
   */
  okOr<O extends AnyOption, const E>(this: O, error: E): Result<SomeOf<O>, E>;

  /**
   * The value, or `null`.
   * @example none.toNullable(); // null
   */
  toNullable<O extends AnyOption>(this: O): SomeOf<O> | null;

  /**
   * An array of the one value, or an empty one.
   * @example some(1).toArray(); // [1]
   */
  toArray<O extends AnyOption>(this: O): SomeOf<O>[];

  /**
   * Turns an Option of a Result into a Result of an Option.
   * @example Option.from(env.PORT).map(parsePort).transpose();
   */
  transpose<O extends Option<AnyResult>>(this: O): Result<Option<ValueOf<SomeOf<O>>>, ErrorOf<SomeOf<O>>>;
}
