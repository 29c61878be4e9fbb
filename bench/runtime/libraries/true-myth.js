import { all as allOf, err, ok } from "true-myth/result";
import { fromUnsafePromise } from "true-myth/task";
import { describe, fiveSteps, lastOf, sevenSteps, workWith } from "../work.js";

const { check, promised, list } = workWith(ok, err);
const fetched = (n) => fromUnsafePromise(promised(n));
const valueOrZero = (result) => result.unwrapOr(0);

export const chain = (n) => fiveSteps(check(n), check).mapErr(describe).unwrapOr(0);
export const all = (n) => allOf(list(n)).map(lastOf).unwrapOr(0);
export const asyncChain = (n) => sevenSteps(fetched(n), check).mapRejected(describe).then(valueOrZero);
export const asyncSteps = (n) => sevenSteps(fetched(n), fetched).mapRejected(describe).then(valueOrZero);
