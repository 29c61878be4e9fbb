import { all as allOf, err, ok } from "true-myth/result";
import { fromUnsafePromise } from "true-myth/task";
import { checkWith, describe, double, increment, lastOf, listsWith } from "../work.js";

const check = checkWith(ok, err);
const lists = listsWith(ok, err);
const promised = async (n) => check(n);
const fetched = (n) => fromUnsafePromise(promised(n));
const valueOrZero = (result) => result.unwrapOr(0);

export const chain = (n) =>
  check(n).map(increment).andThen(check).map(double).andThen(check).map(increment).mapErr(describe).unwrapOr(0);

export const all = (n) =>
  allOf(lists[n % 8])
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
    .mapRejected(describe)
    .then(valueOrZero);

export const asyncSteps = (n) =>
  fetched(n)
    .map(increment)
    .andThen(fetched)
    .map(double)
    .andThen(fetched)
    .map(increment)
    .andThen(fetched)
    .map(double)
    .mapRejected(describe)
    .then(valueOrZero);
