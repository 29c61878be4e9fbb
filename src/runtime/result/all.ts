import { type Collection, type MemberOf, membersOf, shapedLike } from "../collection.ts";
import type { ResultAsync } from "./async-index.ts";
import { fromPromise } from "./async.ts";
import { asFailure } from "./failure.ts";
import type { Result } from "./index.ts";
import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "./types.ts";
import { ok } from "./variants.ts";

/**
 * Every value, in the shape given (tuple, array or record), or the first error.
 * @example Result.all({ host: parseHost(env), port: parsePort(env) });
 */
export function all<C extends Collection<AnyResult>>(
  results: C,
): Result<{ -readonly [K in keyof C]: ValueOf<C[K]> }, ErrorOf<MemberOf<C>>>;
export function all(results: Collection<AnyResult>): AnyResult {
  const members = membersOf(results);
  const values = new Array<unknown>(members.length);
  for (let index = 0; index < members.length; index++) {
    const result = members[index]!;
    if (!result.ok) return asFailure(result);
    values[index] = result.value;
  }
  return ok(shapedLike(results, values));
}

/**
 * Waits for every Result, then gives every value in the shape given, or the first error by position.
 * @example await ResultAsync.all([fetchUser(id), fetchOrders(id)]);
 */
export function allAsync<C extends Collection<ResultLike>>(
  results: C,
): ResultAsync<{ -readonly [K in keyof C]: ValueOf<C[K]> }, ErrorOf<MemberOf<C>>>;
export function allAsync(results: Collection<ResultLike>): ResultAsync<unknown, unknown> {
  const pending = membersOf(results).map((result) => Promise.resolve(result));
  return fromPromise(Promise.all(pending).then((settled) => all(shapedLike(results, settled))));
}
