import type { Awaitable } from "../awaitable.ts";
import type { Expecting } from "../expectation.ts";
import type { Option } from "../option/index.ts";
import type { ResultAsync } from "./async-index.ts";
import type { Result } from "./index.ts";
import type { AnyError, AnyResult, ErrorOf, MapError, ResultLike, ValueOf } from "./types.ts";

type Pending = PromiseLike<AnyResult>;

// As on a Result, every method reads its types from `this`. Since the methods then have no type parameters in common
// with the interface, the compiler also compares two copies of the package quickly.
/** The methods of a {@link ResultAsync}. */
export interface ResultAsyncMethods {
  /**
   * Transforms the value.
   * @example fetchUser(id).map((user) => user.name);
   */
  map<R extends Pending, U>(this: R, transform: (value: ValueOf<R>) => U): ResultAsync<Awaited<U>, ErrorOf<R>>;

  /**
   * Transforms the error.
   * @example fetchUser(id).mapErr(context("loading the profile"));
   */
  mapErr<R extends Pending, const F extends AnyError>(
    this: R,
    transform: (error: ErrorOf<R>) => F,
  ): ResultAsync<ValueOf<R>, Awaited<F>>;

  /**
   * Continues with a step that can fail. Its errors join the union.
   * @example fetchUser(id).andThen(fetchOrders);
   */
  andThen<R extends Pending, S extends ResultLike, Later>(
    this: R,
    step: (value: ValueOf<R>) => S,
  ): Expecting<PromiseLike<S>, ResultAsync<ValueOf<S>, ErrorOf<R> | ErrorOf<S>>, Later>;

  /**
   * Recovers from the error with a step that can fail.
   * @example fromCache(id).orElse(() => fetchUser(id));
   */
  orElse<R extends Pending, S extends ResultLike, Later>(
    this: R,
    recover: (error: ErrorOf<R>) => S,
  ): Expecting<PromiseLike<S>, ResultAsync<ValueOf<R> | ValueOf<S>, ErrorOf<S>>, Later>;

  /**
   * This Result if it succeeds, otherwise the other.
   * @example fetchUser(id).or(ok(guest));
   */
  or<R extends Pending, S extends ResultLike>(this: R, other: S): ResultAsync<ValueOf<R> | ValueOf<S>, ErrorOf<S>>;

  /**
   * Fails unless the value passes a test. A type guard narrows the value.
   * @example fetchUser(id).ensure((user) => user.active, () => "suspended");
   */
  ensure<R extends Pending, U extends ValueOf<R>, const F extends AnyError>(
    this: R,
    test: (value: ValueOf<R>) => value is U,
    makeError: (value: ValueOf<R>) => F,
  ): ResultAsync<U, ErrorOf<R> | Awaited<F>>;
  ensure<R extends Pending, const F extends AnyError>(
    this: R,
    test: (value: ValueOf<R>) => Awaitable<boolean>,
    makeError: (value: ValueOf<R>) => F,
  ): ResultAsync<ValueOf<R>, ErrorOf<R> | Awaited<F>>;

  /**
   * Removes one level of nesting.
   * @example okAsync(ok(1)).flatten();
   */
  flatten<R extends PromiseLike<Result<ResultLike, unknown>>>(
    this: R,
  ): ResultAsync<ValueOf<ValueOf<R>>, ErrorOf<R> | ErrorOf<ValueOf<R>>>;

  /**
   * Exchanges the sides.
   * @example await okAsync(1).swap(); // err(1)
   */
  swap<R extends Pending>(this: R): ResultAsync<ErrorOf<R>, ValueOf<R>>;

  /**
   * Waits for both, then pairs their values or gives the first error.
   * @example fetchUser(id).zip(fetchOrders(id));
   */
  zip<R extends Pending, S extends ResultLike>(
    this: R,
    other: S,
  ): ResultAsync<[ValueOf<R>, ValueOf<S>], ErrorOf<R> | ErrorOf<S>>;

  /**
   * Like `map`, but a throw or a rejection becomes the error.
   * @example download(url).tryMap((response) => response.text(), () => "cut off");
   */
  tryMap<R extends Pending, U, const F extends AnyError = unknown>(
    this: R,
    transform: (value: ValueOf<R>) => U,
    mapError?: MapError<F>,
  ): ResultAsync<Awaited<U>, ErrorOf<R> | Awaited<NoInfer<F>>>;

  /**
   * Like `andThen`, but a throw or a rejection becomes the error.
   * @example download(url).tryAndThen(async (response) => checkUser(await response.json()));
   */
  tryAndThen<R extends Pending, S extends ResultLike, const F extends AnyError = unknown>(
    this: R,
    step: (value: ValueOf<R>) => S,
    mapError?: MapError<F>,
  ): ResultAsync<ValueOf<S>, ErrorOf<R> | ErrorOf<S> | Awaited<NoInfer<F>>>;

  /**
   * Looks at the value, waits for the callback, and changes nothing.
   * @example save(user).tap(sendWelcome);
   */
  tap<R extends Pending>(this: R, observe: (value: ValueOf<R>) => unknown): ResultAsync<ValueOf<R>, ErrorOf<R>>;

  /**
   * Looks at the error, waits for the callback, and changes nothing.
   * @example save(user).tapErr(console.error);
   */
  tapErr<R extends Pending>(this: R, observe: (error: ErrorOf<R>) => unknown): ResultAsync<ValueOf<R>, ErrorOf<R>>;

  /**
   * Runs on a success, on a failure, and when an earlier callback threw.
   * @example query(connection).finally(() => connection.close());
   */
  finally<R extends Pending>(this: R, action: () => unknown): ResultAsync<ValueOf<R>, ErrorOf<R>>;

  /**
   * Handles both sides.
   * @example await fetchUser(id).match({ ok: showUser, err: showError });
   */
  match<R extends Pending, A, B>(
    this: R,
    arms: { ok: (value: ValueOf<R>) => A; err: (error: ErrorOf<R>) => B },
  ): Promise<Awaited<A | B>>;

  /**
   * The value, or a fallback.
   * @example await fetchUser(id).unwrapOr(guest);
   */
  unwrapOr<R extends Pending>(this: R, fallback: ValueOf<R>): Promise<ValueOf<R>>;
  unwrapOr<R extends Pending, U>(this: R, fallback: U): Promise<Awaited<ValueOf<R> | U>>;

  /**
   * The value, or a fallback made from the error.
   * @example await render(page).unwrapOrElse((error) => error.message);
   */
  unwrapOrElse<R extends Pending, U>(this: R, fallback: (error: ErrorOf<R>) => U): Promise<Awaited<ValueOf<R> | U>>;

  /**
   * The value and the error, one of them `undefined`, for destructuring.
   * @example const [user, error] = await fetchUser(id).toTuple();
   */
  toTuple<R extends Pending>(
    this: R,
  ): Promise<[value: ValueOf<R>, error: undefined] | [value: undefined, error: ErrorOf<R>]>;

  /** The value as an Option. The error is dropped. */
  toOption<R extends Pending>(this: R): Promise<Option<ValueOf<R>>>;

  /** The error as an Option. The value is dropped. */
  errorOption<R extends Pending>(this: R): Promise<Option<ErrorOf<R>>>;

  /** Itself, so that code can take either kind of Result. */
  toAsync<R extends ResultLike>(this: R): ResultAsync<ValueOf<R>, ErrorOf<R>>;

  /** The value. On a failure, rejects with an `UnwrapError` whose `cause` is the error. */
  unwrap<R extends Pending>(this: R): Promise<ValueOf<R>>;

  /** Like `unwrap`, with your own message. */
  expect<R extends Pending>(this: R, message: string): Promise<ValueOf<R>>;

  /** The error. On a success, rejects with an `UnwrapError` whose `cause` is the value. */
  unwrapErr<R extends Pending>(this: R): Promise<ErrorOf<R>>;

  /**
   * The value. On a failure, rejects with the error itself: the bridge to code that expects exceptions.
   * @example const user = await fetchUser(id).orThrow();
   */
  orThrow<R extends Pending>(this: R): Promise<ValueOf<R>>;
}
