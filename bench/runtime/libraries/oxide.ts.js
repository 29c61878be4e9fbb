import { Err, Ok, Result } from "oxide.ts";
import { describe, fiveSteps, lastOf, workWith } from "../work.js";

const { check, list } = workWith(Ok, Err);

export const chain = (n) => fiveSteps(check(n), check).mapErr(describe).unwrapOr(0);
export const all = (n) =>
  Result.all(...list(n))
    .map(lastOf)
    .unwrapOr(0);
