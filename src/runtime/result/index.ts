import { all } from "./all.ts";
import { allErrors, any, merge, partition } from "./collect.ts";
import { fn, gen } from "./gen.ts";
import { fromJSON } from "./json.ts";
import { fromPlain, toPlain } from "./plain.ts";
import { traverse } from "./traverse.ts";
import { attempt, attemptAsync, fromNullable, wrap } from "./try.ts";
import type { Err, Ok } from "./types.ts";
import { isResult } from "./variants.ts";

/**
 * A success that holds a `T`, or a failure that holds an `E`. Test `.ok` to reach `.value` or `.error`.
 * @example
 * function half(n: number): Result<number, "odd"> {
 *   return n % 2 === 0 ? ok(n / 2) : err("odd");
 * }
 */
export type Result<T, E> = Ok<T> | Err<E>;

// The build makes this a module namespace, so that a bundler keeps only the functions that are used.
export const Result = {
  try: attempt,
  tryAsync: attemptAsync,
  wrap,
  fromNullable,
  fromJSON,
  toPlain,
  fromPlain,
  is: isResult,
  gen,
  fn,
  all,
  allErrors,
  any,
  merge,
  partition,
  traverse,
} as const;
