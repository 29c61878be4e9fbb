import { each } from "./each.ts";

export const schemas = {
  zod: {
    header: `import { z } from "zod"; import { z as z3 } from "zod/v3"; const email = z.email();`,
    expected: [
      ...each("parse parseAsync", "email._(value)"),
      ...each("decode encode decodeAsync encodeAsync", "email._(text)"),
      "z.parse(email, value)",
      "z3.string().parse(value)",
      "email.parse(new URLSearchParams(text).get('to'))",
      "z.object({ to: email }).parse({ to: text })",
    ],
    defect: [
      "email.parse(row.text)",
      "email.parse(`to ${text}`)",
      "email.brand('Email').parse(text)",
      "email.parse(Date.now().toFixed())",
      "z.object({ to: email }).parse({ to: row.text })",
    ],
    safe: [
      ...each("safeParse safeParseAsync spa safeDecodeAsync safeEncodeAsync", "email._(text)"),
      `email.parse("a@example.com")`,
      "z.object({}).parse({})",
    ],
  },
  valibot: {
    header: `import * as v from "valibot"; const email = v.pipe(v.string(), v.email());`,
    expected: each("parse parseAsync assert", "v._(email, value)"),
    defect: ["v.parse(email, row.text)"],
    safe: each("safeParse safeParseAsync", "v._(email, value)"),
  },
  arktype: {
    header: `import { type } from "arktype"; const word = type("string");`,
    expected: ["word.assert(value)"],
    safe: ["word(value)"],
  },
  yup: {
    header: `import * as yup from "yup"; const amount = yup.number();`,
    expected: each("validate validateSync cast", "amount._(text)"),
    safe: ["amount.isValid(text)"],
  },
  joi: {
    header: `import Joi from "joi"; const amount = Joi.number();`,
    expected: [...each("attempt assert", "Joi._(text, amount)"), "amount.validateAsync(text)"],
    safe: ["amount.validate(text)"],
  },
  superstruct: {
    header: `import * as struct from "superstruct"; const word = struct.string();`,
    expected: each("assert create mask", "struct._(value, word)"),
    safe: ["struct.validate(value, word)"],
  },
  ajv: {
    header: `import { Ajv } from "ajv"; const ajv = new Ajv(), check = ajv.compile({ type: "string" });`,
    defect: [`ajv.compile({ type: "no such type" })`],
    safe: ["check(value)"],
  },
};
