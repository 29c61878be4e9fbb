import { preferResult } from "./prefer-result.ts";
import type { Rule } from "./rule.ts";

export const rules: readonly Rule[] = [preferResult];
