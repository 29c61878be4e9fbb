import { noMisusedResult } from "./no-misused-result.ts";
import { noNestedResult } from "./no-nested-result.ts";
import { preferResult } from "./prefer-result.ts";
import type { Rule } from "./rule.ts";

export const rules: readonly Rule[] = [noMisusedResult, noNestedResult, preferResult];
