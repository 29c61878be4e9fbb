import { isThenable } from "../awaitable.ts";
import type { ValidationError } from "../errors/ready-made.ts";
import type { ResultAsync } from "../result/async-index.ts";
import { okAsync } from "../result/async.ts";
import type { Result } from "../result/index.ts";
import { err, ok } from "../result/variants.ts";
import { invalid, toIssue } from "./issues.ts";
import { type Infer, type Schema, type Verdict, verdictOf } from "./schema.ts";

/**
 * Checks input against any Standard Schema, and gives the schema's output or every issue.
 * @example validate(z.object({ age: z.number() }), body);
 */
export function validate<S extends Schema>(schema: S, input: unknown): Result<Infer<S>, ValidationError> {
  const verdict = verdictOf(schema, input);
  if (!isThenable(verdict)) return toResult(verdict);
  // The throw below reports the mistake. An unhandled rejection on top of it would end the process.
  verdict.then(undefined, () => {});
  throw new TypeError("The schema is asynchronous, or one of its checks threw. Use validateAsync.");
}

/**
 * Like {@link validate}, for a schema that may have asynchronous checks.
 * @example await validateAsync(z.string().refine(isFree), name);
 */
export function validateAsync<S extends Schema>(schema: S, input: unknown): ResultAsync<Infer<S>, ValidationError> {
  return okAsync()
    .map(() => verdictOf(schema, input))
    .andThen(toResult);
}

function toResult(verdict: Verdict<unknown>): Result<unknown, ValidationError> {
  return verdict.issues ? err(invalid(Array.from(verdict.issues, toIssue))) : ok(verdict.value);
}
