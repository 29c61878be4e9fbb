import type { Awaitable } from "../awaitable.ts";
import type { Option } from "../option/index.ts";
import { allAsync } from "./all.ts";
import { fromPromise } from "./async.ts";
import type { Result } from "./index.ts";
import type { Err, ErrorOf, MapError, ResultLike, ValueOf } from "./types.ts";

/**
 * A Result that is on its way. Await it for the Result, or chain steps, synchronous or not, without awaiting.
 * It rejects only when a callback throws.
 * @example const name = await fetchUser(id).map((user) => user.name).unwrapOr("anonymous");
 */
export interface ResultAsync<out T, out E> extends PromiseLike<Result<T, E>> {
  /**
   * Transforms the value.
   * @example fetchUser(id).map((user) => user.name);
   */
  map<U>(transform: (value: T) => U): ResultAsync<Awaited<U>, E>;

  /**
   * Transforms the error.
   * @example fetchUser(id).mapErr(context("loading the profile"));
   */
  mapErr<const F>(transform: (error: E) => F): ResultAsync<T, Awaited<F>>;

  /**
   * Continues with a step that can fail. Its errors join the union.
   * @example fetchUser(id).andThen(fetchOrders);
   */
  andThen<S extends ResultLike>(step: (value: T) => S): ResultAsync<ValueOf<S>, E | ErrorOf<S>>;

  /**
   * Recovers from the error with a step that can fail.
   * @example fromCache(id).orElse(() => fetchUser(id));
   */
  orElse<S extends ResultLike>(recover: (error: E) => S): ResultAsync<T | ValueOf<S>, ErrorOf<S>>;

  /**
   * This Result if it succeeds, otherwise the other.
   * @example fetchUser(id).or(ok(guest));
   */
  or<S extends ResultLike>(other: S): ResultAsync<T | ValueOf<S>, ErrorOf<S>>;

  /**
   * Fails unless the value passes a test. A type guard narrows the value.
   * @example fetchUser(id).ensure((user) => user.active, () => "suspended");
   */
  ensure<U extends T, const F>(
    test: (value: T) => value is U,
    makeError: (value: T) => F,
  ): ResultAsync<U, E | Awaited<F>>;
  ensure<const F>(test: (value: T) => Awaitable<boolean>, makeError: (value: T) => F): ResultAsync<T, E | Awaited<F>>;

  /**
   * Removes one level of nesting.
   * @example okAsync(ok(1)).flatten();
   */
  flatten<S extends ResultLike, F>(this: ResultAsync<S, F>): ResultAsync<ValueOf<S>, F | ErrorOf<S>>;

  /**
   * Exchanges the sides.
   * @example await okAsync(1).swap(); // err(1)
   */
  swap(): ResultAsync<E, T>;

  /**
   * Waits for both, then pairs their values or gives the first error.
   * @example fetchUser(id).zip(fetchOrders(id));
   */
  zip<S extends ResultLike>(other: S): ResultAsync<[T, ValueOf<S>], E | ErrorOf<S>>;

  /**
   * Like `map`, but a throw or a rejection becomes the error.
   * @example download(url).tryMap((response) => response.text(), () => "cut off");
   */
  tryMap<U, const F = unknown>(
    transform: (value: T) => U,
    mapError?: MapError<F>,
  ): ResultAsync<Awaited<U>, E | Awaited<NoInfer<F>>>;

  /**
   * Like `andThen`, but a throw or a rejection becomes the error.
   * @example download(url).tryAndThen(async (response) => checkUser(await response.json()));
   */
  tryAndThen<S extends ResultLike, const F = unknown>(
    step: (value: T) => S,
    mapError?: MapError<F>,
  ): ResultAsync<ValueOf<S>, E | ErrorOf<S> | Awaited<NoInfer<F>>>;

  /**
   * Looks at the value, waits for the callback, and changes nothing.
   * @example save(user).tap(sendWelcome);
   */
  tap(observe: (value: T) => unknown): ResultAsync<T, E>;

  /**
   * Looks at the error, waits for the callback, and changes nothing.
   * @example save(user).tapErr(console.error);
   */
  tapErr(observe: (error: E) => unknown): ResultAsync<T, E>;

  /**
   * Runs on a success, on a failure, and when an earlier callback threw.
   * @example query(connection).finally(() => connection.close());
   */
  finally(action: () => unknown): ResultAsync<T, E>;

  /**
   * Handles both sides.
   * @example await fetchUser(id).match({ ok: showUser, err: showError });
   */
  match<A, B>(arms: { ok: (value: T) => A; err: (error: E) => B }): Promise<Awaited<A | B>>;

  /**
   * The value, or a fallback.
   * @example await fetchUser(id).unwrapOr(guest);
   */
  unwrapOr<U = T>(fallback: T | U): Promise<Awaited<T | U>>;

  /**
   * The value, or a fallback made from the error.
   * @example await render(page).unwrapOrElse((error) => error.message);
   */
  unwrapOrElse<U>(fallback: (error: E) => U): Promise<Awaited<T | U>>;

  /**
   * The value and the error, one of them `undefined`, for destructuring.
   * @example const [user, error] = await fetchUser(id).toTuple();
   */
  toTuple(): Promise<[value: T, error: undefined] | [value: undefined, error: E]>;

  /** The value as an Option. The error is dropped. */
  toOption(): Promise<Option<T>>;

  /** The error as an Option. The value is dropped. */
  errorOption(): Promise<Option<E>>;

  /** Itself, so that code can take either kind of Result. */
  toAsync(): ResultAsync<T, E>;

  /** The value. On a failure, rejects with an `UnwrapError` whose `cause` is the error. */
  unwrap(): Promise<T>;

  /** Like `unwrap`, with your own message. */
  expect(message: string): Promise<T>;

  /** The error. On a success, rejects with an `UnwrapError` whose `cause` is the value. */
  unwrapErr(): Promise<E>;

  /**
   * The value. On a failure, rejects with the error itself: the bridge to code that expects exceptions.
   * @example const user = await fetchUser(id).orThrow();
   */
  orThrow(): Promise<T>;

  [Symbol.asyncIterator](): AsyncIterator<Err<E>, T, unknown>;
}

export const ResultAsync = { from: fromPromise, all: allAsync } as const;
