import { err, ok, Result, ResultAsync } from "resultwise";
import { describe, fiveSteps, lastOf, sevenSteps, workWith } from "../work.js";

const { check, promised, list, body, asyncBody } = workWith(ok, err);
const fetched = (n) => ResultAsync.from(promised(n));

export const chain = (n) => fiveSteps(check(n), check).mapErr(describe).unwrapOr(0);
export const gen = (n) => Result.gen(body(n)).unwrapOr(0);
export const all = (n) => Result.all(list(n)).map(lastOf).unwrapOr(0);
export const asyncChain = (n) => sevenSteps(fetched(n), check).mapErr(describe).unwrapOr(0);
export const asyncSteps = (n) => sevenSteps(fetched(n), promised).mapErr(describe).unwrapOr(0);
export const asyncGen = (n) => Result.gen(asyncBody(n, fetched)).unwrapOr(0);

const sum = Result.fn(function* (n) {
  const a = yield* check(n);
  const b = yield* check(a);
  return ok(a + b + (yield* check(b)));
});
const asyncSum = Result.fn(async function* (n) {
  const a = yield* fetched(n);
  const b = yield* fetched(a);
  return ok(a + b + (yield* fetched(b)));
});
export const fn = (n) => sum(n).unwrapOr(0);
export const asyncFn = (n) => asyncSum(n).unwrapOr(0);
