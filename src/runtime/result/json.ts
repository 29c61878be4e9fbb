import { kindOf } from "../collection.ts";
import { type FromJSONOptions, revivedError, setErrorField } from "../errors/revive.ts";
import type { AnyResult } from "./types.ts";
import { err, ok } from "./variants.ts";

type Fields = Record<string, unknown>;

const maxDepth = 256;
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
  const stored = isObject(data) ? sideOf(data) : undefined;
  if (stored) return stored.ok ? ok(stored.payload) : err(revive(stored.payload, options, 0));
  return err(new SyntaxError('Not a stored Result: expected { "ok": true, "value" } or { "ok": false, "error" }.'));
}

function sideOf({ ok, $type, ...rest }: Fields): { ok: boolean; payload: unknown } | undefined {
  const dotNet = $type === "ok" || $type === "err";
  const succeeded = dotNet ? $type === "ok" : ok;
  if (typeof succeeded !== "boolean") return undefined;
  const name = succeeded ? "value" : "error";
  if (name in rest) return { ok: succeeded, payload: rest[name] };
  // JSON leaves out a payload of `undefined`, and in .NET a naming policy decides what the one payload is called.
  // Any other members would be lost.
  const others = Object.values(rest);
  return others.length <= (dotNet ? 1 : 0) ? { ok: succeeded, payload: others[0] } : undefined;
}

function revive(data: unknown, options: FromJSONOptions, depth: number): unknown {
  if (!isObject(data) || depth > maxDepth) return data;
  if (Array.isArray(data)) return data.map((item) => revive(item, options, depth + 1));
  if (data.$error !== true && kindOf(data) !== "Object") return data;
  const entries = Object.entries(data).map(([key, field]) => [key, revive(field, options, depth + 1)] as const);
  if (data.$error !== true) return Object.fromEntries(entries);

  const error = revivedError(data, options);
  for (const [key, value] of entries) {
    if (key !== "$error" && key !== "stack" && value !== undefined) setErrorField(error, key, value);
  }
  return error;
}
