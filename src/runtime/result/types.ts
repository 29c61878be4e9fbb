import type { Expecting } from "../expectation.ts";
import type { Option } from "../option/index.ts";
import type { ResultAsync } from "./async-index.ts";
import type { Result } from "./index.ts";

/** The success side of a {@link Result}. */
export interface Ok<T> extends ResultMethods {
  readonly ok: true;
  readonly value: T;
  [Symbol.iterator](): Iterator<never, T, unknown>;
}

/** The failure side of a {@link Result}. */
export interface Err<E> extends ResultMethods {
  readonly ok: false;
  readonly error: E;
  [Symbol.iterator](): Iterator<Err<E>, never, unknown>;
}

/** Any Result. Use it as a constraint: `<R extends AnyResult>`. */
export type AnyResult = Result<unknown, unknown>;

/** A Result, a ResultAsync, or a promise of a Result. */
export type ResultLike<T = unknown, E = unknown> = Result<T, E> | PromiseLike<Result<T, E>>;

/**
 * The success type of a Result, a ResultAsync or a promise of a Result.
 * @example type User = ValueOf<ReturnType<typeof findUser>>;
 */
export type ValueOf<R> = R extends { readonly ok: true; readonly value: infer T }
  ? T
  : R extends PromiseLike<infer Settled>
    ? ValueOf<Settled>
    : never;

/**
 * The error type of a Result, a ResultAsync or a promise of a Result.
 * @example type FindError = ErrorOf<ReturnType<typeof findUser>>;
 */
export type ErrorOf<R> = R extends { readonly ok: false; readonly error: infer E }
  ? E
  : R extends PromiseLike<infer Settled>
    ? ErrorOf<Settled>
    : never;

/** Any value at all. As a constraint, it makes TypeScript 5.4 keep a literal that a callback returns, as later ones do. */
export type AnyError = string | number | NonNullable<unknown> | null | undefined | void;

/** Makes an error from something thrown. It may rethrow what it does not expect, as `catching` does. */
export type MapError<E> = (thrown: unknown) => E;

/**
 * The parameters of `ok`: one value, or none. Overloads would say that, but a function that has them loses its type
 * parameter when it is passed by name, as in `ids.map(ok)`. The last branch is never taken: it is there to infer from.
 */
export type OneOrNone<T, Count> = Count extends 0
  ? []
  : Count extends unknown
    ? [value: T]
    : [T, ...unknown[]] | (never[] & { length: Count });

// Every method reads its types from `this`, so both sides share one signature. That keeps it callable on any union of
// sides, such as the return type of a function with no annotation.
/** The methods of both sides of a {@link Result}. */
export interface ResultMethods {
  /**
   * Narrows to the success side, as testing `.ok` does.
   * @example if (result.isOk()) console.log(result.value);
   */
  isOk(): this is { readonly ok: true };

  /**
   * Narrows to the failure side.
   * @example if (result.isErr()) console.error(result.error);
   */
  isErr(): this is { readonly ok: false };

  /**
   * Transforms the value.
   * @example ok(2).map((n) => n * 2); // ok(4)
   */
  map<R extends AnyResult, U>(this: R, transform: (value: ValueOf<R>) => U): Result<U, ErrorOf<R>>;

  /**
   * Transforms the error.
   * @example read(path).mapErr((cause) => new NotFoundError("No settings", { cause }));
   */
  mapErr<R extends AnyResult, const F extends AnyError>(
    this: R,
    transform: (error: ErrorOf<R>) => F,
  ): Result<ValueOf<R>, F>;

  /**
   * Continues with a step that can fail. Its errors join the union.
   * @example parseId(text).andThen(findUser);
   */
  andThen<R extends AnyResult, S extends AnyResult, Later>(
    this: R,
    step: (value: ValueOf<R>) => S,
  ): Expecting<S, Result<ValueOf<S>, ErrorOf<R> | ErrorOf<S>>, Later>;

  /**
   * Recovers from the error with a step that can fail.
   * @example fromCache(id).orElse(() => fromDisk(id));
   */
  orElse<R extends AnyResult, S extends AnyResult, Later>(
    this: R,
    recover: (error: ErrorOf<R>) => S,
  ): Expecting<S, Result<ValueOf<R> | ValueOf<S>, ErrorOf<S>>, Later>;

  /**
   * This Result if it succeeded, otherwise the other.
   * @example err("unset").or(ok(8080)); // ok(8080)
   */
  or<R extends AnyResult, S extends AnyResult>(this: R, other: S): Result<ValueOf<R> | ValueOf<S>, ErrorOf<S>>;

  /**
   * Fails unless the value passes a test. A type guard narrows the value.
   * @example ok(age).ensure((n) => n >= 18, () => "too young");
   */
  ensure<R extends AnyResult, U extends ValueOf<R>, const F extends AnyError>(
    this: R,
    test: (value: ValueOf<R>) => value is U,
    makeError: (value: ValueOf<R>) => F,
  ): Result<U, ErrorOf<R> | F>;
  ensure<R extends AnyResult, const F extends AnyError>(
    this: R,
    test: (value: ValueOf<R>) => boolean,
    makeError: (value: ValueOf<R>) => F,
  ): Result<ValueOf<R>, ErrorOf<R> | F>;

  /**
   * Removes one level of nesting.
   * @example ok(ok(1)).flatten(); // ok(1)
   */
  flatten<R extends Result<AnyResult, unknown>>(this: R): Result<ValueOf<ValueOf<R>>, ErrorOf<R> | ErrorOf<ValueOf<R>>>;

  /**
   * Exchanges the sides.
   * @example ok(1).swap(); // err(1)
   */
  swap<R extends AnyResult>(this: R): Result<ErrorOf<R>, ValueOf<R>>;

  /**
   * Pairs two values, or gives the first error.
   * @example ok(1).zip(ok("a")); // ok([1, "a"])
   */
  zip<R extends AnyResult, S extends AnyResult>(
    this: R,
    other: S,
  ): Result<[ValueOf<R>, ValueOf<S>], ErrorOf<R> | ErrorOf<S>>;

  /**
   * Like `map`, but a throw becomes the error.
   * @example ok(text).tryMap((json) => JSON.parse(json), catching(SyntaxError));
   */
  tryMap<R extends AnyResult, U, const F extends AnyError = unknown>(
    this: R,
    transform: (value: ValueOf<R>) => U,
    mapError?: MapError<F>,
  ): Result<U, ErrorOf<R> | NoInfer<F>>;

  /**
   * Like `andThen`, but a throw becomes the error.
   * @example ok(text).tryAndThen((json) => checkUser(JSON.parse(json)), () => "not JSON");
   */
  tryAndThen<R extends AnyResult, S extends AnyResult, const F extends AnyError = unknown>(
    this: R,
    step: (value: ValueOf<R>) => S,
    mapError?: MapError<F>,
  ): Result<ValueOf<S>, ErrorOf<R> | ErrorOf<S> | NoInfer<F>>;

  /**
   * Looks at the value and changes nothing.
   * @example save(user).tap(({ id }) => log(`saved ${id}`));
   */
  tap<R extends AnyResult>(this: R, observe: (value: ValueOf<R>) => unknown): Result<ValueOf<R>, ErrorOf<R>>;

  /**
   * Looks at the error and changes nothing.
   * @example save(user).tapErr(console.error);
   */
  tapErr<R extends AnyResult>(this: R, observe: (error: ErrorOf<R>) => unknown): Result<ValueOf<R>, ErrorOf<R>>;

  /**
   * Runs on either side and changes nothing.
   * @example save(user).finally(() => spinner.stop());
   */
  finally<R extends AnyResult>(this: R, action: () => unknown): Result<ValueOf<R>, ErrorOf<R>>;

  /**
   * Handles both sides.
   * @example result.match({ ok: (user) => user.name, err: (error) => error.message });
   */
  match<R extends AnyResult, A, B>(
    this: R,
    arms: { ok: (value: ValueOf<R>) => A; err: (error: ErrorOf<R>) => B },
  ): A | B;

  /**
   * The value, or a fallback.
   * @example parsePort(text).unwrapOr(8080);
   */
  unwrapOr<R extends AnyResult>(this: R, fallback: ValueOf<R>): ValueOf<R>;
  unwrapOr<R extends AnyResult, U>(this: R, fallback: U): ValueOf<R> | U;

  /**
   * The value, or a fallback made from the error.
   * @example render(page).unwrapOrElse((error) => error.message);
   */
  unwrapOrElse<R extends AnyResult, U>(this: R, fallback: (error: ErrorOf<R>) => U): ValueOf<R> | U;

  /**
   * The value and the error, one of them `undefined`, for destructuring.
   * @example const [user, error] = findUser(id).toTuple();
   */
  toTuple<R extends AnyResult>(this: R): [value: ValueOf<R>, error: undefined] | [value: undefined, error: ErrorOf<R>];

  /**
   * The value as an Option. The error is dropped.
   * @example ok(1).toOption(); // some(1)
   */
  toOption<R extends AnyResult>(this: R): Option<ValueOf<R>>;

  /**
   * The error as an Option. The value is dropped.
   * @example err("late").errorOption(); // some("late")
   */
  errorOption<R extends AnyResult>(this: R): Option<ErrorOf<R>>;

  /**
   * Lets the chain continue with asynchronous steps.
   * @example await parseId(text).toAsync().andThen(fetchUser);
   */
  toAsync<R extends ResultLike>(this: R): ResultAsync<ValueOf<R>, ErrorOf<R>>;

  /**
   * The value. On a failure, throws an `UnwrapError` whose `cause` is the error.
   * @example ok(1).unwrap(); // 1
   */
  unwrap<R extends AnyResult>(this: R): ValueOf<R>;

  /**
   * Like `unwrap`, with your own message.
   * @example parsePort("80").expect("80 is a port");
   */
  expect<R extends AnyResult>(this: R, message: string): ValueOf<R>;

  /**
   * The error. On a success, throws an `UnwrapError` whose `cause` is the value.
   * @example err("late").unwrapErr(); // "late"
   */
  unwrapErr<R extends AnyResult>(this: R): ErrorOf<R>;

  /**
   * The value. On a failure, throws the error itself: the bridge to code that expects exceptions.
   * @example const settings = loadSettings().orThrow();
   */
  orThrow<R extends AnyResult>(this: R): ValueOf<R>;
}
