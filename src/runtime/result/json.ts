import { defineField } from "../errors/field.ts";
import type { AnyResult } from "./types.ts";
import { err, ok } from "./variants.ts";

/** How `Result.fromJSON` revives errors. */
export interface FromJSONOptions {
  /** Classes to revive errors as, found by tag or else by name. Their constructors are not run. */
  readonly errors?: readonly { readonly name: string; readonly tag?: string; readonly prototype: Error }[];
}

type Fields = Record<string, unknown>;

const maxDepth = 256;
const hiddenFields = ["name", "message", "cause"];
const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/**
 * Revives a Result from its JSON, as text or parsed. Also reads .NET's `{ "$type": "ok" | "err", … }`. Anything else
 * gives a failure that holds a `SyntaxError`.
 * @example Result.fromJSON(stored, { errors: [NotFoundError] });
 */
export function fromJSON(json: unknown, options: FromJSONOptions = {}): AnyResult {
  let data = json;
  try {
    if (typeof json === "string") data = JSON.parse(json);
  } catch (cause) {
    return err(new SyntaxError("Not a stored Result: the text is not JSON.", { cause }));
  }
  if (isObject(data)) {
    if (data.ok === true || data.$type === "ok") return ok(data.value);
    if (data.ok === false || data.$type === "err") return err(revive(data.error, options, 0));
  }
  return err(
    new SyntaxError('Not a stored Result: expected an object with "ok": true or false, or "$type": "ok" or "err".'),
  );
}

function revive(data: unknown, options: FromJSONOptions, depth: number): unknown {
  if (!isObject(data) || depth > maxDepth) return data;
  if (Array.isArray(data)) return data.map((item) => revive(item, options, depth + 1));
  if (data.$error !== true && {}.toString.call(data) !== "[object Object]") return data;
  const entries = Object.entries(data).map(([key, field]) => [key, revive(field, options, depth + 1)] as const);
  if (data.$error !== true) return Object.fromEntries(entries);

  const error = new Error();
  const type = options.errors?.find(({ tag, name }) => (tag === undefined ? name === data.name : tag === data._tag));
  if (type) Object.setPrototypeOf(error, type.prototype);
  for (const [key, value] of entries) {
    if (key !== "$error" && value !== undefined) defineField(error, key, value, !hiddenFields.includes(key));
  }
  // The stack of this function would mislead.
  error.stack = [data.name, data.message].filter((part) => typeof part === "string").join(": ");
  return error;
}
