import { err, ok, Result, ResultAsync } from "resultwise";
import { checkWith, describe, double, increment, lastOf, listsWith } from "../work.js";

const check = checkWith(ok, err);
const lists = listsWith(ok, err);
const fetched = async (n) => check(n);

export const chain = (n) =>
  check(n).map(increment).andThen(check).map(double).andThen(check).map(increment).mapErr(describe).unwrapOr(0);

export const gen = (n) =>
  Result.gen(function* () {
    const a = yield* check(n);
    const b = yield* check(a);
    const c = yield* check(b);
    return ok(a + b + c);
  }).unwrapOr(0);

export const all = (n) =>
  Result.all(lists[n % 8])
    .map(lastOf)
    .unwrapOr(0);

export const asyncChain = (n) =>
  ResultAsync.from(fetched(n))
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
  ResultAsync.from(fetched(n))
    .map(increment)
    .andThen(fetched)
    .map(double)
    .andThen(fetched)
    .map(increment)
    .andThen(fetched)
    .map(double)
    .mapErr(describe)
    .unwrapOr(0);
