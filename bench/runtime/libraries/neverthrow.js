import { err, ok, Result, ResultAsync, safeTry } from "neverthrow";
import { checkWith, describe, double, increment, lastOf, listsWith } from "../work.js";

const check = checkWith(ok, err);
const lists = listsWith(ok, err);
const promised = async (n) => check(n);
const fetched = (n) => new ResultAsync(promised(n));

export const chain = (n) =>
  check(n).map(increment).andThen(check).map(double).andThen(check).map(increment).mapErr(describe).unwrapOr(0);

export const gen = (n) =>
  safeTry(function* () {
    const a = yield* check(n);
    const b = yield* check(a);
    const c = yield* check(b);
    return ok(a + b + c);
  }).unwrapOr(0);

export const all = (n) =>
  Result.combine(lists[n % 8])
    .map(lastOf)
    .unwrapOr(0);

export const asyncChain = (n) =>
  fetched(n)
    .map(increment)
    .andThen(check)
    .map(double)
    .andThen(check)
    .map(increment)
    .andThen(check)
    .map(double)
    .mapErr(describe)
    .unwrapOr(0);

export const asyncSteps = (n) =>
  fetched(n)
    .map(increment)
    .andThen(fetched)
    .map(double)
    .andThen(fetched)
    .map(increment)
    .andThen(fetched)
    .map(double)
    .mapErr(describe)
    .unwrapOr(0);
