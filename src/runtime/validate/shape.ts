import { isThenable } from "../awaitable.ts";
import type { Issue } from "../errors/ready-made.ts";
import { entryFor } from "../tag.ts";
import { toIssue } from "./issues.ts";
import { type Parser, parserOf } from "./parser.ts";
import { type Infer, type Schema, type Verdict, verdictOf } from "./schema.ts";

type OptionalKeys<T> = { [Key in keyof T]: undefined extends T[Key] ? Key : never }[keyof T];
type Flat<T> = { [Key in keyof T]: T[Key] };
type WithOptionalKeys<T> = Flat<Omit<T, OptionalKeys<T>> & Partial<Pick<T, OptionalKeys<T>>>>;

/**
 * An object whose fields are Standard Schemas from any mix of libraries. Issues are filed under the field's name, and
 * other fields are dropped. A field whose schema gives `undefined` is left out.
 * @example const SignUp = shape({ email: Email, plan: oneOf(Plan), age: z.number() });
 */
export function shape<Fields extends Readonly<Record<string, Schema>>>(
  fields: Fields,
): Parser<WithOptionalKeys<{ -readonly [Key in keyof Fields]: Infer<Fields[Key]> }>>;
export function shape(fields: Readonly<Record<string, Schema>>): Parser<unknown> {
  const entries = Object.entries(fields);
  const keys = Object.keys(fields);
  return parserOf((input) => {
    if (typeof input !== "object" || input === null || Array.isArray(input)) {
      return { issues: [{ message: "Expected an object", code: "shape" }] };
    }
    const verdicts = entries.map(([key, schema]) => verdictOf(schema, entryFor(input as Record<string, unknown>, key)));
    if (!verdicts.some(isThenable)) return combine(keys, verdicts as Verdict<unknown>[]);
    return Promise.all(verdicts.map((verdict) => Promise.resolve(verdict))).then((settled) => combine(keys, settled));
  });
}

function combine(keys: readonly string[], verdicts: readonly Verdict<unknown>[]): Verdict<unknown> {
  const values: [string, unknown][] = [];
  const issues: Issue[] = [];
  verdicts.forEach((verdict, index) => {
    const key = keys[index]!;
    if (!verdict.issues) values.push([key, verdict.value]);
    else for (const issue of Array.from(verdict.issues, toIssue)) issues.push({ ...issue, path: [key, ...issue.path] });
  });
  if (values.length < keys.length) return { issues };
  return { value: Object.fromEntries(values.filter(([, value]) => value !== undefined)) };
}
