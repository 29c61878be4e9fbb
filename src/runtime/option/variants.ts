import { UnwrapError } from "../errors/unwrap.ts";
import { finishedWith } from "../generator.ts";
import type { AnyResult } from "../result/types.ts";
import { err, ok } from "../result/variants.ts";
import type * as Public from "./types.ts";
import type { AnyOption } from "./types.ts";

// The two classes hold the behaviour and types.ts holds the signatures.

type Callback = (value: unknown) => unknown;
type EveryMethod = Record<keyof Public.OptionMethods, unknown>;

class Some implements EveryMethod {
  declare readonly some: true;
  declare readonly value: unknown;

  constructor(value: unknown) {
    this.some = true;
    this.value = value;
  }

  isSome() {
    return true;
  }
  isNone() {
    return false;
  }
  isSomeAnd(test: Callback) {
    return test(this.value);
  }
  map(transform: Callback) {
    const value = transform(this.value);
    return new Some(value);
  }
  andThen(step: Callback) {
    return step(this.value);
  }
  async mapAsync(transform: Callback) {
    return new Some(await transform(this.value));
  }
  async andThenAsync(step: Callback) {
    return await step(this.value);
  }
  filter(test: Callback) {
    return test(this.value) ? this : none;
  }
  or() {
    return this;
  }
  orElse() {
    return this;
  }
  zip(other: AnyOption) {
    return other.map((value) => [this.value, value]);
  }
  tap(observe: Callback) {
    observe(this.value);
    return this;
  }
  tapNone() {
    return this;
  }
  match(arms: { some: Callback }) {
    return arms.some(this.value);
  }
  unwrap() {
    return this.value;
  }
  expect() {
    return this.value;
  }
  unwrapOr() {
    return this.value;
  }
  unwrapOrElse() {
    return this.value;
  }
  okOr() {
    return ok(this.value);
  }
  toNullable() {
    return this.value;
  }
  toArray() {
    return [this.value];
  }
  transpose() {
    return (this.value as AnyResult).map(some);
  }
  // JSON.stringify calls only one toJSON for each value, so a Date or a Result inside needs its own called here.
  toJSON() {
    const value = this.value as Partial<Date> | undefined;
    return typeof value?.toJSON === "function" ? value.toJSON() : value;
  }
  [Symbol.iterator]() {
    return finishedWith(this.value);
  }
}

class None implements EveryMethod {
  readonly some = false;

  isSome() {
    return false;
  }
  isNone() {
    return true;
  }
  isSomeAnd() {
    return false;
  }
  map() {
    return this;
  }
  andThen() {
    return this;
  }
  mapAsync() {
    return Promise.resolve(this);
  }
  andThenAsync() {
    return Promise.resolve(this);
  }
  filter() {
    return this;
  }
  or(other: unknown) {
    return other;
  }
  orElse(other: () => unknown) {
    return other();
  }
  zip() {
    return this;
  }
  tap() {
    return this;
  }
  tapNone(observe: () => unknown) {
    observe();
    return this;
  }
  match(arms: { none: () => unknown }) {
    return arms.none();
  }
  unwrap() {
    return this.expect("Called unwrap() on None");
  }
  expect(message: string) {
    throw new UnwrapError(message);
  }
  unwrapOr(fallback: unknown) {
    return fallback;
  }
  unwrapOrElse(fallback: () => unknown) {
    return fallback();
  }
  okOr(error: unknown) {
    return err(error);
  }
  toNullable() {
    return null;
  }
  toArray() {
    return [];
  }
  transpose() {
    return ok(this);
  }
  toJSON() {
    return null;
  }
  *[Symbol.iterator]() {
    yield this;
  }
}

/**
 * An Option that holds a value.
 * @example some(42);
 */
export function some<T>(value: T): Public.Some<T>;
export function some(value: unknown): unknown {
  return new Some(value);
}

/** The Option that holds nothing. */
export const none = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ new None()) as unknown as Public.None;

/**
 * Whether a value is an Option, made by this copy of the package or by another.
 * @example if (Option.is(value) && value.some) console.log(value.value);
 */
export function isOption(value: unknown): value is AnyOption {
  const candidate = value as Partial<AnyOption> | null | undefined;
  return typeof candidate?.some === "boolean" && typeof candidate.tapNone === "function";
}
