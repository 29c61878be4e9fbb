import type { Result } from "../result/index.ts";
import type { ValueOf } from "../result/types.ts";
import { type Parser, parserOf } from "./parser.ts";
import { type Infer, isSchema, type Schema, verdictOf } from "./schema.ts";

/** A `T` that has passed the check of this name. The mark exists only in the type. */
export type Branded<T, Name extends string> = T & { readonly "~brand": { readonly [Key in Name]: true } };

/**
 * Defines a value type that only its check can make. The check is a Standard Schema, or a function that gives the
 * normalised value or a message; the issue for such a message has the name as its code.
 * @example
 * const Email = brand("Email", z.string().trim().toLowerCase().pipe(z.email()));
 * type Email = Infer<typeof Email>;
 * Email(" Ada@example.com"); // ok("ada@example.com")
 */
export function brand<Name extends string, S extends Schema>(name: Name, check: S): Parser<Branded<Infer<S>, Name>>;
export function brand<Name extends string, R extends Result<unknown, string>>(
  name: Name,
  check: (input: unknown) => R,
): Parser<Branded<ValueOf<R>, Name>>;
export function brand(name: string, check: Schema | ((input: unknown) => Result<unknown, string>)): Parser<unknown> {
  if (isSchema(check)) return parserOf((input) => verdictOf(check, input));
  return parserOf((input) =>
    check(input).match({ ok: (value) => ({ value }), err: (message) => ({ issues: [{ message, code: name }] }) }),
  );
}
