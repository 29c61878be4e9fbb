import { Err, Ok, Result } from "oxide.ts";
import { checkWith, describe, double, increment, lastOf, listsWith } from "../work.js";

const check = checkWith(Ok, Err);
const lists = listsWith(Ok, Err);

export const chain = (n) =>
  check(n).map(increment).andThen(check).map(double).andThen(check).map(increment).mapErr(describe).unwrapOr(0);

export const all = (n) =>
  Result.all(...lists[n % 8])
    .map(lastOf)
    .unwrapOr(0);
