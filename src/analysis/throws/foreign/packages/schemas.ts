/** Packages that check a value against a schema. */
import { constants } from "../arguments/given.ts";
import { checkedValue } from "../arguments/checked.ts";
import { cannotFail, each, members, rejects, type Row, throws } from "../row.ts";
import type { Packages } from "./package.ts";

/** `schema.parse("admin")` and `schema.parse({})` give the same on every run. */
const checks = (row: Row): Row => ({ ...row, unless: constants, input: checkedValue });

export const schemas: Packages = {
  zod: {
    rows: {
      ...each("parse decode encode", checks(throws("ZodError"))),
      ...each("parseAsync decodeAsync encodeAsync", checks(rejects("ZodError"))),
      ...each("safeParseAsync spa safeDecodeAsync safeEncodeAsync", cannotFail),
    },
  },
  valibot: {
    rows: {
      ...each("parse assert", checks(throws("ValiError"))),
      parseAsync: checks(rejects("ValiError")),
      safeParseAsync: cannotFail,
    },
  },
  arktype: { rows: { assert: checks(throws("TraversalError")) } },
  yup: {
    rows: {
      validateSync: checks(throws("ValidationError")),
      validate: checks(rejects("ValidationError")),
      cast: checks(throws("TypeError")),
      isValid: cannotFail,
    },
  },
  joi: {
    rows: {
      ...members("Root", "attempt assert", checks(throws("ValidationError"))),
      validateAsync: checks(rejects("ValidationError")),
    },
  },
  superstruct: { rows: each("assert create mask", checks(throws("StructError"))) },
  // A schema is nearly always the program's own.
  ajv: { rows: { compile: { ...throws("Error"), kind: "defect" } } },
};
