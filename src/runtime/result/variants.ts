import { toStored } from "../errors/stored.ts";
import { UnwrapError } from "../errors/unwrap.ts";
import { finishedWith } from "../generator.ts";
import { none, some } from "../option/variants.ts";
import { fromPromise } from "./async.ts";
import { attempt } from "./try.ts";
import type * as Public from "./types.ts";
import type { AnyResult, MapError, OneOrNone } from "./types.ts";

// The two classes hold the behaviour and types.ts holds the signatures. They share no base class and define no class
// fields, because either would slow down construction.

type Callback<R = unknown> = (payload: unknown) => R;
type EveryMethod = Record<keyof Public.ResultMethods, unknown>;

class Ok implements EveryMethod {
  declare readonly ok: true;
  declare readonly value: unknown;

  constructor(value: unknown) {
    this.ok = true;
    this.value = value;
  }

  isOk() {
    return true;
  }
  isErr() {
    return false;
  }
  map(transform: Callback) {
    // With the call outside `new`, V8 runs a chain a tenth faster.
    const value = transform(this.value);
    return new Ok(value);
  }
  mapErr() {
    return this;
  }
  andThen(step: Callback) {
    return step(this.value);
  }
  orElse() {
    return this;
  }
  or() {
    return this;
  }
  ensure(test: Callback, makeError: Callback) {
    return test(this.value) ? this : new Err(makeError(this.value));
  }
  flatten() {
    return this.value;
  }
  swap() {
    return new Err(this.value);
  }
  zip(other: AnyResult) {
    return other.map((value) => [this.value, value]);
  }
  tryMap(transform: Callback, mapError?: MapError<unknown>) {
    return attempt(() => transform(this.value), mapError);
  }
  tryAndThen(step: Callback<AnyResult>, mapError?: MapError<unknown>) {
    return attempt(() => step(this.value), mapError).flatten();
  }
  tap(observe: Callback) {
    observe(this.value);
    return this;
  }
  tapErr() {
    return this;
  }
  finally(action: () => unknown) {
    action();
    return this;
  }
  match(arms: { ok: Callback }) {
    return arms.ok(this.value);
  }
  unwrapOr() {
    return this.value;
  }
  unwrapOrElse() {
    return this.value;
  }
  toTuple() {
    return [this.value, undefined];
  }
  toOption() {
    return some(this.value);
  }
  errorOption() {
    return none;
  }
  toAsync(this: AnyResult) {
    return fromPromise(this);
  }
  unwrap() {
    return this.value;
  }
  expect() {
    return this.value;
  }
  unwrapErr() {
    throw new UnwrapError("Called unwrapErr() on an Ok", { cause: this.value });
  }
  orThrow() {
    return this.value;
  }
  // React prefers toJSON, and without it would send anything iterable as a list.
  toJSON() {
    return { ok: true, value: this.value };
  }
  // Not a generator: making one for each `yield*` would be most of the cost of `Result.gen`.
  [Symbol.iterator]() {
    return finishedWith(this.value);
  }
}

class Err implements EveryMethod {
  declare readonly ok: false;
  declare readonly error: unknown;

  constructor(error: unknown) {
    this.ok = false;
    this.error = error;
  }

  isOk() {
    return false;
  }
  isErr() {
    return true;
  }
  map() {
    return this;
  }
  mapErr(transform: Callback) {
    const error = transform(this.error);
    return new Err(error);
  }
  andThen() {
    return this;
  }
  orElse(recover: Callback) {
    return recover(this.error);
  }
  or(other: unknown) {
    return other;
  }
  ensure() {
    return this;
  }
  flatten() {
    return this;
  }
  swap() {
    return new Ok(this.error);
  }
  zip() {
    return this;
  }
  tryMap() {
    return this;
  }
  tryAndThen() {
    return this;
  }
  tap() {
    return this;
  }
  tapErr(observe: Callback) {
    observe(this.error);
    return this;
  }
  finally(action: () => unknown) {
    action();
    return this;
  }
  match(arms: { err: Callback }) {
    return arms.err(this.error);
  }
  unwrapOr(fallback: unknown) {
    return fallback;
  }
  unwrapOrElse(fallback: Callback) {
    return fallback(this.error);
  }
  toTuple() {
    return [undefined, this.error];
  }
  toOption() {
    return none;
  }
  errorOption() {
    return some(this.error);
  }
  toAsync(this: AnyResult) {
    return fromPromise(this);
  }
  unwrap() {
    return this.expect("Called unwrap() on an Err");
  }
  expect(message: string) {
    throw new UnwrapError(message, { cause: this.error });
  }
  unwrapErr() {
    return this.error;
  }
  orThrow() {
    throw this.error;
  }
  toJSON() {
    return { ok: false, error: toStored(this.error) };
  }
  *[Symbol.iterator]() {
    yield this;
  }
}

/**
 * A success. With no argument, a success that carries nothing.
 * @example ok(42);
 */
export function ok<T, Count = 1>(...value: OneOrNone<T, Count>): Public.Ok<Count extends 0 ? void : T>;
export function ok(value?: unknown): unknown {
  return new Ok(value);
}

/**
 * A failure. A literal keeps its literal type, so callers can tell errors apart.
 * @example err("not found");
 */
export function err<const E>(error: E): Public.Err<E>;
export function err(error: unknown): unknown {
  return new Err(error);
}

/**
 * Whether a value is a Result, made by this copy of the package or by another.
 * @example if (Result.is(value) && value.ok) console.log(value.value);
 */
export function isResult(value: unknown): value is AnyResult {
  const candidate = value as Partial<AnyResult> | null | undefined;
  return typeof candidate?.ok === "boolean" && typeof candidate.errorOption === "function";
}
