import { isOption } from "../option/variants.ts";
import { isResult } from "../result/variants.ts";

const maxDepth = 64;

/**
 * An error as data that `JSON.stringify` accepts. An Error keeps its name, message, fields and cause, and is marked
 * with `$error` so that it can be told from a plain object of the same shape.
 */
export function toStored(error: unknown): unknown {
  const open = new Set<object>();
  let cuts = 0;

  function visit(value: unknown, depth: number): unknown {
    if (typeof value === "bigint") return `${value}`;
    if (!value || typeof value !== "object") return value;
    if (open.has(value) || depth >= maxDepth) {
      cuts++;
      return "[Omitted]";
    }
    const cutsBefore = cuts;
    open.add(value);
    const plain = expand(value, (field) => visit(field, depth + 1));
    // An object that had to be cut is written only once. Following every path through a dense cycle would never end.
    if (cuts === cutsBefore) open.delete(value);
    return plain;
  }

  return visit(error, 0);
}

function expand(value: object, visit: (field: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(visit);
  if (isOption(value)) return visit(value.toNullable());
  let fields = value;
  if (isError(value)) {
    const { name, message, cause, errors } = value as AggregateError;
    fields = { $error: true, name, message, ...fields, cause, errors, stack: undefined, toJSON: undefined };
  } else if (typeof (value as Date).toJSON === "function" && !isResult(value)) {
    return visit((value as Date).toJSON());
  }
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, visit(field)]));
}

/** Also true of an Error from another realm, such as a frame or Jest's sandbox. */
export const isError = (value: unknown): value is Error =>
  value instanceof Error || {}.toString.call(value) === "[object Error]";
