import type { ResultAsync } from "./async-index.ts";
import { fromPromise } from "./async.ts";
import type { Result } from "./index.ts";
import type { AnyError, MapError } from "./types.ts";
import { err, ok } from "./variants.ts";

/**
 * Runs a function, and holds what it returns or what it throws. For an async function, use `Result.tryAsync`.
 * @example Result.try(() => new URL(text), () => "not a URL");
 */
export function attempt<T>(run: () => T): Result<T, unknown>;
export function attempt<T, const E extends AnyError>(run: () => T, mapError: MapError<E>): Result<T, E>;
export function attempt<T>(run: () => T, mapError?: MapError<unknown>): Result<T, unknown>;
export function attempt<T>(run: () => T, mapError?: MapError<unknown>): Result<T, unknown> {
  try {
    return ok(run());
  } catch (thrown) {
    return err(mapError ? mapError(thrown) : thrown);
  }
}

/**
 * Calls a function now, or takes a promise, and holds its value, its throw or its rejection.
 * @example await Result.tryAsync(() => fetch(url), (cause) => new ExternalServiceError("No answer", { cause }));
 */
export function attemptAsync<T>(source: (() => T) | PromiseLike<T>): ResultAsync<Awaited<T>, unknown>;
export function attemptAsync<T, const E extends AnyError>(
  source: (() => T) | PromiseLike<T>,
  mapError: MapError<E>,
): ResultAsync<Awaited<T>, Awaited<E>>;
export function attemptAsync<T>(
  source: (() => T) | PromiseLike<T>,
  mapError?: MapError<unknown>,
): ResultAsync<Awaited<T>, unknown>;
export function attemptAsync(
  source: (() => unknown) | PromiseLike<unknown>,
  mapError?: MapError<unknown>,
): ResultAsync<unknown, unknown> {
  const started = new Promise((resolve) => resolve(typeof source === "function" ? source() : source));
  return fromPromise(started.then(ok, async (thrown: unknown) => err(mapError ? await mapError(thrown) : thrown)));
}

/**
 * Turns a function that throws into one that returns a Result.
 * @example const decode = Result.wrap(decodeURIComponent, catching(URIError));
 */
export function wrap<A extends unknown[], T, const E extends AnyError = unknown, This = unknown>(
  run: (this: This, ...args: A) => T,
  mapError?: MapError<E>,
): (this: This, ...args: A) => Result<T, NoInfer<E>> {
  return function (...args) {
    return attempt(() => run.apply(this, args), mapError) as Result<T, E>;
  };
}

/**
 * A success, unless the value is `null` or `undefined`.
 * @example Result.fromNullable(users.get(id), () => new NotFoundError("No such user"));
 */
export function fromNullable<T, const E extends AnyError>(value: T, makeError: () => E): Result<NonNullable<T>, E> {
  return value === null || value === undefined ? err(makeError()) : ok(value);
}
