import { err, ok, Result, ResultAsync, safeTry } from "neverthrow";
import { describe, fiveSteps, lastOf, sevenSteps, workWith } from "../work.js";

const { check, promised, list, body, asyncBody } = workWith(ok, err);
const fetched = (n) => new ResultAsync(promised(n));

export const chain = (n) => fiveSteps(check(n), check).mapErr(describe).unwrapOr(0);
export const gen = (n) => safeTry(body(n)).unwrapOr(0);
export const all = (n) => Result.combine(list(n)).map(lastOf).unwrapOr(0);
export const asyncChain = (n) => sevenSteps(fetched(n), check).mapErr(describe).unwrapOr(0);
export const asyncSteps = (n) => sevenSteps(fetched(n), fetched).mapErr(describe).unwrapOr(0);
export const asyncGen = (n) => safeTry(asyncBody(n, fetched)).unwrapOr(0);

// Its manual writes the generator inside the function that uses it.
export { asyncGen as asyncFn, gen as fn };
