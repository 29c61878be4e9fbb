import { Result } from "better-result";
import { checkWith, describe, double, increment, lastOf, listsWith } from "../work.js";

const check = checkWith(Result.ok, Result.err);
const lists = listsWith(Result.ok, Result.err);
const fetched = async (n) => check(n);
const { andThen, andThenAsync, map, mapError, unwrapOr } = Result;

export const chain = (n) =>
  check(n).map(increment).andThen(check).map(double).andThen(check).map(increment).mapError(describe).unwrapOr(0);

export const gen = (n) =>
  Result.gen(function* () {
    const a = yield* check(n);
    const b = yield* check(a);
    const c = yield* check(b);
    return Result.ok(a + b + c);
  }).unwrapOr(0);

export const all = (n) =>
  Result.all(lists[n % 8])
    .map(lastOf)
    .unwrapOr(0);

// It has no asynchronous Result. Its curried functions are chained on a plain promise.
export const asyncChain = (n) =>
  fetched(n)
    .then(map(increment))
    .then(andThen(check))
    .then(map(double))
    .then(andThen(check))
    .then(map(increment))
    .then(andThen(check))
    .then(map(double))
    .then(mapError(describe))
    .then(unwrapOr(0));

export const asyncSteps = (n) =>
  fetched(n)
    .then(map(increment))
    .then(andThenAsync(fetched))
    .then(map(double))
    .then(andThenAsync(fetched))
    .then(map(increment))
    .then(andThenAsync(fetched))
    .then(map(double))
    .then(mapError(describe))
    .then(unwrapOr(0));
