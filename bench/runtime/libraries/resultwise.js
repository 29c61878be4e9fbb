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
