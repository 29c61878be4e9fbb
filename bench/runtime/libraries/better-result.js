import { Result } from "better-result";
import { describe, double, fiveSteps, increment, lastOf, workWith } from "../work.js";

const { check, promised, list, body, asyncBody } = workWith(Result.ok, Result.err);
const awaited = (n) => Result.await(promised(n));
const { andThen, andThenAsync, map, mapError, unwrapOr } = Result;

// It has no asynchronous Result. Its curried functions are chained on a plain promise.
const curried = (n, bind, step) =>
  promised(n)
    .then(map(increment))
    .then(bind(step))
    .then(map(double))
    .then(bind(step))
    .then(map(increment))
    .then(bind(step))
    .then(map(double))
    .then(mapError(describe))
    .then(unwrapOr(0));

export const chain = (n) => fiveSteps(check(n), check).mapError(describe).unwrapOr(0);
export const gen = (n) => Result.gen(body(n)).unwrapOr(0);
export const all = (n) => Result.all(list(n)).map(lastOf).unwrapOr(0);
export const asyncChain = (n) => curried(n, andThen, check);
export const asyncSteps = (n) => curried(n, andThenAsync, promised);
export const asyncGen = (n) => Result.gen(asyncBody(n, awaited)).then(unwrapOr(0));

// Its manual writes the generator inside the function that uses it.
export { asyncGen as asyncFn, gen as fn };
