import { type Collection, type MemberOf, membersOf, shapedLike } from "../collection.ts";
import type { Option } from "../option/index.ts";
import { asFailure } from "./failure.ts";
import type { Result } from "./index.ts";
import type { AnyResult, ErrorOf, ValueOf } from "./types.ts";
import { err, ok } from "./variants.ts";

/**
 * Sorts Results into their values and their errors.
 * @example const { values, errors } = Result.partition(lines.map(parseLine));
 */
export function partition<R extends AnyResult>(results: Iterable<R>): { values: ValueOf<R>[]; errors: ErrorOf<R>[] };
export function partition(results: Iterable<AnyResult>): { values: unknown[]; errors: unknown[] } {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  for (const result of results) {
    if (result.ok) values.push(result.value);
    else errors.push(asFailure(result).error);
  }
  return { values, errors };
}

/**
 * Like `Result.all`, but a failure holds every error.
 * @example Result.allErrors([err("a"), ok(1), err("b")]); // err(["a", "b"])
 */
export function allErrors<C extends Collection<AnyResult>>(
  results: C,
): Result<{ -readonly [K in keyof C]: ValueOf<C[K]> }, [ErrorOf<MemberOf<C>>, ...ErrorOf<MemberOf<C>>[]]>;
export function allErrors(results: Collection<AnyResult>): AnyResult {
  const { values, errors } = partition(membersOf(results));
  return errors.length > 0 ? err(errors) : ok(shapedLike(results, values));
}

/**
 * Like `Result.all`, but a failure holds each member's error, as an Option, in that member's place.
 * @example Result.merge([ok(1), err("b")]); // err([none, some("b")])
 */
export function merge<C extends Collection<AnyResult>>(
  results: C,
): Result<{ -readonly [K in keyof C]: ValueOf<C[K]> }, { -readonly [K in keyof C]: Option<ErrorOf<C[K]>> }>;
export function merge(results: Collection<AnyResult>): AnyResult {
  const errorOptions = () => membersOf(results).map((result) => result.errorOption());
  return allErrors(results).mapErr(() => shapedLike(results, errorOptions()));
}

/**
 * The first success, or every error. It reads no further than that success.
 * @example Result.any([err("a"), ok(1)]); // ok(1)
 */
export function any<R extends AnyResult>(results: Iterable<R>): Result<ValueOf<R>, ErrorOf<R>[]>;
export function any(results: Iterable<AnyResult>): AnyResult {
  const errors: unknown[] = [];
  for (const result of results) {
    if (result.ok) return result;
    errors.push(asFailure(result).error);
  }
  return err(errors);
}
