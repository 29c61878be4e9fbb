import { after, type Awaitable } from "../awaitable.ts";
import type * as Public from "./async-index.ts";
import { attemptAsync } from "./try.ts";
import type { AnyResult, ErrorOf, MapError, OneOrNone, ResultLike, ValueOf } from "./types.ts";
import { err, ok } from "./variants.ts";

type Callback<R = unknown> = (payload: unknown) => R;

// A private field would be out of reach when `this` is a Proxy, as it is in Vue's `ref`.
const promise = /* @__PURE__ */ Symbol("promise");

// One promise a step is the least that runs each callback in the async context (AsyncLocalStorage) that added it.
// Running several steps in one continuation is faster, but gives them all the context of the first.
const next = (earlier: ResultAsync, step: (result: AnyResult) => Awaitable<AnyResult>): ResultAsync =>
  new ResultAsync(earlier[promise].then(step));

class ResultAsync implements Record<keyof Public.ResultAsync<unknown, unknown>, unknown> {
  declare readonly [promise]: Promise<AnyResult>;

  constructor(pending: Promise<AnyResult>) {
    this[promise] = pending;
  }

  then<A, B>(onSettled?: ((result: AnyResult) => Awaitable<A>) | null, onThrown?: Callback<Awaitable<B>> | null) {
    return this[promise].then(onSettled, onThrown);
  }
  map(transform: Callback) {
    return next(this, (result) => (result.ok ? after(transform(result.value), ok) : result));
  }
  mapErr(transform: Callback) {
    return next(this, (result) => (result.ok ? result : after(transform(result.error), err)));
  }
  andThen(step: Callback<ResultLike>) {
    return next(this, (result) => (result.ok ? step(result.value) : result));
  }
  orElse(recover: Callback<ResultLike>) {
    return next(this, (result) => (result.ok ? result : recover(result.error)));
  }
  or(other: ResultLike) {
    return this.orElse(() => other);
  }
  ensure(test: Callback, makeError: Callback) {
    return this.andThen((value) =>
      after<AnyResult>(test(value), (passed) => (passed ? ok(value) : after(makeError(value), err))),
    );
  }
  flatten() {
    return this.andThen((value) => value as ResultLike);
  }
  swap() {
    return next(this, (result) => result.swap());
  }
  zip(other: ResultLike) {
    return new ResultAsync(Promise.all([this[promise], other]).then(([first, second]) => first.zip(second)));
  }
  tryMap(transform: Callback, mapError?: MapError<unknown>) {
    return this.andThen((value) => attemptAsync(() => transform(value), mapError));
  }
  tryAndThen(step: Callback, mapError?: MapError<unknown>) {
    return this.tryMap(step, mapError).flatten();
  }
  tap(observe: Callback) {
    return next(this, (result) => (result.ok ? after(observe(result.value), () => result) : result));
  }
  tapErr(observe: Callback) {
    return next(this, (result) => (result.ok ? result : after(observe(result.error), () => result)));
  }
  finally(action: () => unknown) {
    return new ResultAsync(this[promise].finally(action));
  }
  match(arms: { ok: Callback; err: Callback }) {
    return this.then((result) => result.match(arms));
  }
  unwrapOr(fallback: unknown) {
    return this.then((result) => result.unwrapOr(fallback));
  }
  unwrapOrElse(fallback: Callback) {
    return this.then((result) => result.unwrapOrElse(fallback));
  }
  toTuple() {
    return this.then((result) => result.toTuple());
  }
  toOption() {
    return this.then((result) => result.toOption());
  }
  errorOption() {
    return this.then((result) => result.errorOption());
  }
  toAsync() {
    return this;
  }
  unwrap() {
    return this.then((result) => result.unwrap());
  }
  expect(message: string) {
    return this.then((result) => result.expect(message));
  }
  unwrapErr() {
    return this.then((result) => result.unwrapErr());
  }
  orThrow() {
    return this.then((result) => result.orThrow());
  }
  // Not an async generator, which would add several promises to each `yield*`.
  [Symbol.asyncIterator]() {
    let steps: Iterator<unknown> | undefined;
    return { next: () => this.then((result) => (steps ??= result[Symbol.iterator]()).next()) };
  }
}

/**
 * Makes a promise of a Result chainable. A rejection stays a rejection; `Result.tryAsync` is what catches one.
 * @example ResultAsync.from(loadUser(id)).map((user) => user.name);
 */
export function fromPromise<R extends ResultLike>(result: R): Public.ResultAsync<ValueOf<R>, ErrorOf<R>>;
export function fromPromise(result: ResultLike): unknown {
  return new ResultAsync(Promise.resolve(result));
}

/**
 * A success to start an asynchronous chain with.
 * @example okAsync(id).andThen(fetchUser);
 */
export function okAsync<T, Count = 1>(
  ...value: OneOrNone<T, Count>
): Public.ResultAsync<Count extends 0 ? void : T, never>;
export function okAsync(value?: unknown): unknown {
  return fromPromise(ok(value));
}

/**
 * A failure, where a ResultAsync is expected.
 * @example if (!id) return errAsync("no id");
 */
export function errAsync<const E>(error: E): Public.ResultAsync<never, E> {
  return fromPromise(err(error));
}
