import { isRecord, kindOf } from "../collection.ts";
import { defineField } from "../errors/field.ts";
import { isError } from "../errors/stored.ts";
import { type FromJSONOptions, revivedError, setErrorField } from "../errors/revive.ts";
import { isOption, none, some } from "../option/variants.ts";
import { asFailure } from "./failure.ts";
import type { Result } from "./index.ts";
import type { PlainResult } from "./plain-types.ts";
import type { AnyResult, ErrorOf, ValueOf } from "./types.ts";
import { err, isResult, ok } from "./variants.ts";

/** Says what a plain object stood for. A key of the user's that looks like it travels with one more `$`. */
const marker = "$resultwise";
const markerLike = /^\$+resultwise$/;

/**
 * A Result as plain data, for a Server Action, tRPC, a worker or IPC. Errors, Results and Options inside it become plain
 * objects too, and Dates, Maps, Sets and BigInts stay. An error keeps all but its stack, so map what is secret first.
 * @example export async function rename(name: string) { return Result.toPlain(await saveName(name)); }
 */
export function toPlain<R extends AnyResult>(result: R): PlainResult<ValueOf<R>, ErrorOf<R>>;
export function toPlain(result: AnyResult): unknown {
  const [key, payload] = result?.ok === true ? ["value", result.value] : ["error", asFailure(result).error];
  return { ok: result.ok, [key]: copy(payload, flatten) };
}

/**
 * Revives what `Result.toPlain` made, with its types. An Error comes back with its name, tag and fields, and as an
 * instance of its class if that is listed in `errors`. Throws a `TypeError` for anything else.
 * @example Result.fromPlain(await rename("Ada"), { errors: [ConflictError] });
 */
export function fromPlain<P extends PlainResult<unknown, unknown>>(
  plain: P,
  options?: FromJSONOptions,
): Result<NonNullable<P["~types"]>["value"], NonNullable<P["~types"]>["error"]>;
export function fromPlain(plain: PlainResult<unknown, unknown>, options: FromJSONOptions = {}): AnyResult {
  if (typeof plain?.ok !== "boolean" || kindOf(plain) !== "Object") {
    throw new TypeError(`Expected what Result.toPlain gives, but got ${kindOf(plain)}.`);
  }
  const revived = copy(plain.ok ? plain.value : plain.error, (value) => restore(value, options));
  return plain.ok ? ok(revived) : err(revived);
}

/** An object that is still empty, and the fields whose copies go into it. */
interface Shell {
  readonly target: object;
  readonly fields?: readonly (readonly [string, unknown])[];
  readonly set?: (target: object, key: string, value: unknown) => void;
}

function flatten(value: object): Shell | undefined {
  if (isResult(value)) return { target: { [marker]: "Result" }, fields: Object.entries(value) };
  if (isOption(value)) return { target: { [marker]: "Option" }, fields: Object.entries(value) };
  const escaped = (fields: object) =>
    Object.entries(fields).map(([key, field]) => [markerLike.test(key) ? `$${key}` : key, field] as const);
  if (!isError(value)) return isRecord(value) ? { target: {}, fields: escaped(value) } : undefined;
  const { name, message, cause, errors } = value as AggregateError;
  const fields = escaped({ name, message, ...(value as object), cause, errors, stack: undefined });
  return {
    target: { [marker]: "Error" },
    fields: fields.filter(([, field]) => field !== undefined && typeof field !== "function"),
  };
}

function restore(value: object, options: FromJSONOptions): Shell | undefined {
  if (!isRecord(value)) return undefined;
  const { [marker]: kind, ...rest } = value;
  if (kind === "Result") {
    return rest.ok
      ? { target: ok(), fields: [["value", rest.value]] }
      : { target: err(0), fields: [["error", rest.error]] };
  }
  if (kind === "Option") return rest.some ? { target: some(0), fields: [["value", rest.value]] } : { target: none };
  const fields = Object.entries(rest).map(
    ([key, field]) => [markerLike.test(key) ? key.slice(1) : key, field] as const,
  );
  return kind === "Error"
    ? { target: revivedError(rest, options), fields, set: setErrorField }
    : { target: {}, fields };
}

/** Copies through arrays, Maps, Sets and what `shellOf` knows. It keeps cycles, and a loop lets it go to any depth. */
function copy(root: unknown, shellOf: (value: object) => Shell | undefined): unknown {
  const copies = new Map<object, object>();
  const unfilled: (() => void)[] = [];

  function begin<Target extends object>(value: object, target: Target, fill: (target: Target) => void): Target {
    copies.set(value, target);
    unfilled.push(() => fill(target));
    return target;
  }

  function visit(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    if (Array.isArray(value)) {
      return begin(value, new Array<unknown>(value.length), (list) =>
        value.forEach((item, index) => (list[index] = visit(item))),
      );
    }
    if (value instanceof Set) return begin(value, new Set(), (set) => value.forEach((item) => set.add(visit(item))));
    if (value instanceof Map) {
      return begin(value, new Map(), (map) => value.forEach((item, key) => map.set(visit(key), visit(item))));
    }
    const shell = shellOf(value);
    if (!shell) return value;
    const { fields = [], set = defineField } = shell;
    return begin(value, shell.target, (target) => fields.forEach(([key, field]) => set(target, key, visit(field))));
  }

  const copied = visit(root);
  while (unfilled.length > 0) unfilled.pop()!();
  return copied;
}
