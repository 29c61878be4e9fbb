import type { AnyResult, ErrorOf, Ok, ResultLike, ValueOf } from "../result/types.ts";
import { ok } from "../result/variants.ts";
import { tagOf } from "../tag.ts";
import { type Chainable, chainable } from "./chainable.ts";

/** A value with things worth saying about it. Its JSON is `{ value, warnings }`. */
export interface Warned<T, W = string> {
  readonly _tag: "Warned";
  readonly value: T;
  readonly warnings: readonly W[];
}

type Carried<V, W> = [V] extends [never]
  ? never
  : Warned<V extends Warned<infer T, unknown> ? T : V, W | (V extends Warned<unknown, infer X> ? X : never)>;

function warned<T, W>(value: T, warnings: readonly W[]): Warned<T, W> {
  // The tag is hidden, so that it stays out of JSON.
  return Object.defineProperty({ value, warnings }, "_tag", { value: "Warned" }) as Warned<T, W>;
}

const isWarned = (value: unknown): value is Warned<unknown, unknown> =>
  typeof value === "object" && tagOf(value) === "Warned";

/**
 * A success with warnings. Continue it with {@link keepWarnings}.
 * @example okWithWarnings(rows, ["2 blank lines were skipped"]);
 */
export function okWithWarnings<T, W = never>(value: T, warnings: readonly W[] = []): Ok<Warned<T, W>> {
  return ok(warned(value, warnings));
}

/**
 * For `andThen`: gives a step the bare value, and adds the step's warnings, if it has any, to the earlier ones.
 * @example parseCsv(text).andThen(keepWarnings(importRows));
 */
export function keepWarnings<T, R extends ResultLike>(
  step: (value: T) => R,
): <W>(earlier: Warned<T, W>) => Chainable<R, Carried<ValueOf<R>, W>, ErrorOf<R>>;
export function keepWarnings(step: (value: unknown) => ResultLike): (earlier: Warned<unknown, unknown>) => unknown {
  return ({ value, warnings }) =>
    (chainable(step(value)) as AnyResult).map((next) =>
      isWarned(next) ? warned(next.value, [...warnings, ...next.warnings]) : warned(next, warnings),
    );
}
