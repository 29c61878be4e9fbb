const maxDepth = 64;

/**
 * An error as data that `JSON.stringify` cannot fail on. An Error keeps its name, message, fields and cause, and is
 * marked with `$error` so that it can be told from a plain object of the same shape.
 */
export function toPlain(value: unknown, parents: unknown[] = []): unknown {
  if (typeof value === "bigint") return `${value}`;
  if (!value || typeof value !== "object") return value;
  if (parents.includes(value)) return "[Circular]";
  if (parents.length >= maxDepth) return "[Truncated]";

  const inner = (field: unknown) => toPlain(field, [...parents, value]);
  if (Array.isArray(value)) return value.map(inner);
  let fields: object = value;
  if (isError(value)) {
    const { name, message, cause, errors } = value as AggregateError;
    fields = { ...fields, $error: true, name, message, cause, errors, stack: undefined, toJSON: undefined };
  } else if (typeof (value as Date).toJSON === "function") {
    return inner((value as Date).toJSON());
  }
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, inner(field)]));
}

/** Also true of an Error from another realm, such as a frame or Jest's sandbox. */
export const isError = (value: unknown): value is Error =>
  value instanceof Error || {}.toString.call(value) === "[object Error]";
