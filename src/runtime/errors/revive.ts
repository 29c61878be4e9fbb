import { defineField } from "./field.ts";

/** How `Result.fromJSON` and `Result.fromPlain` revive errors. */
export interface FromJSONOptions {
  /** Classes to revive errors as, found by tag or else by name. Their constructors are not run. */
  readonly errors?: readonly { readonly name: string; readonly tag?: string; readonly prototype: Error }[];
}

/** An Error of the class that these fields name. Give it the fields with `setErrorField`. */
export function revivedError(fields: Record<string, unknown>, { errors }: FromJSONOptions): Error {
  const error = new Error();
  const type = errors?.find(({ tag, name }) => (tag === undefined ? name === fields.name : tag === fields._tag));
  if (type) Object.setPrototypeOf(error, type.prototype);
  if (fields.name !== undefined) setErrorField(error, "name", fields.name);
  // The stack of this function would mislead.
  error.stack = [fields.name, fields.message].filter((part) => typeof part === "string").join(": ");
  return error;
}

/** Sets a field, and hides from enumeration those that the engine hides. */
export function setErrorField(error: object, key: string, value: unknown): void {
  const hidden =
    ["name", "message", "cause", "stack"].includes(key) ||
    (key === "errors" && (error as Error).name === "AggregateError");
  defineField(error, key, value, !hidden);
}
