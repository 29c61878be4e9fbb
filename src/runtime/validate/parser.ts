import type { ValidationError } from "../errors/ready-made.ts";
import type { Result } from "../result/index.ts";
import { type Schema, schemaOf } from "./schema.ts";
import { validate } from "./validate.ts";

// An intersection, because the compiler puts off a generic call that returns a plain function type. A route with
// `validate: { body: shape(…) }` would then give `handle` no types.
/** A checked constructor, which is also a Standard Schema. */
export type Parser<T> = Schema<T> & ((input: unknown) => Result<T, ValidationError>);

export function parserOf<T>(check: Schema<T>["~standard"]["validate"]): Parser<T> {
  const schema = schemaOf(check);
  return Object.assign((input: unknown) => validate(schema, input), schema);
}
