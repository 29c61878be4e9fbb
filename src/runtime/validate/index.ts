export { brand, type Branded } from "./brand.ts";
export { oneOf } from "./one-of.ts";
export type { Parser } from "./parser.ts";
export { type Rule, rules } from "./rules.ts";
export type { Infer, Schema } from "./schema.ts";
export { shape } from "./shape.ts";
export { validate, validateAsync } from "./validate.ts";
