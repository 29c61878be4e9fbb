import type { ValidationError } from "../errors/ready-made.ts";
import type { Result } from "../result/index.ts";
import { type Schema, schemaOf } from "./schema.ts";
import { validate } from "./validate.ts";

/** A checked constructor, which is also a Standard Schema. */
export interface Parser<T> extends Schema<T> {
  (input: unknown): Result<T, ValidationError>;
}

export function parserOf<T>(check: Schema<T>["~standard"]["validate"]): Parser<T> {
  const schema = schemaOf(check);
  return Object.assign((input: unknown) => validate(schema, input), schema);
}
