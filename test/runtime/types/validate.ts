import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type } from "arktype";
import { err, ok, type Result, type ResultAsync, type ValidationError } from "resultwise";
import { brand, type Branded, type Infer, oneOf, rules, shape, validate, validateAsync } from "resultwise/validate";
import * as v from "valibot";
import { z } from "zod";
import { exactly } from "./exactly.js";

exactly<Result<number, ValidationError>>()(validate(z.string().transform(Number), ""));
exactly<Result<string[], ValidationError>>()(validate(v.array(v.string()), ""));
exactly<Result<number, ValidationError>>()(validate(type("number"), ""));
exactly<ResultAsync<string, ValidationError>>()(validateAsync(z.string(), ""));

const Email = brand("Email", z.string());
type Email = Infer<typeof Email>;
const Age = brand("Age", (input) => (typeof input === "number" ? ok(input) : err("Not a number")));
exactly<Result<Branded<string, "Email">, ValidationError>>()(Email(""));
exactly<Result<Branded<number, "Age">, ValidationError>>()(Age(1));
export const standard: StandardSchemaV1<unknown, Email> = Email;
export const asText: string = Email("").unwrap();
// @ts-expect-error Only the check makes one.
export const unchecked: Email = "a@example.com";
// @ts-expect-error Brands do not mix.
export const mixed: Email = brand("Name", z.string())("").unwrap();

enum Plan {
  Free,
  Pro,
}
exactly<Result<"asc" | "desc", ValidationError>>()(oneOf(["asc", "desc"])(""));
export const plan: Plan = oneOf(Plan)("pro").unwrap();
exactly<Result<{ email: Email; n: number }, ValidationError>>()(shape({ email: Email, n: v.number() })({}));
exactly<Result<Date, ValidationError>>()(
  rules<Date>({ past: { message: "", test: (d) => d.getTime() > 0 } })(new Date()),
);

exactly<Result<{ age: number; name?: string | undefined }, ValidationError>>()(
  shape({ age: z.number(), name: z.string().optional() })({}),
);
