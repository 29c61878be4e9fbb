import { exhaustiveMatch } from "./exhaustive-match.ts";
import { noCommitOnError } from "./no-commit-on-error/rule.ts";
import { noFloatingResult } from "./no-floating-result/rule.ts";
import { noMisusedResult } from "./no-misused-result/rule.ts";
import { noNeedlessResult } from "./no-needless-result/rule.ts";
import { noNestedResult } from "./no-nested-result/rule.ts";
import { noOkNull } from "./no-ok-null/rule.ts";
import { noThrowInResult } from "./no-throw-in-result.ts";
import { noUncheckedUnwrap } from "./no-unchecked-unwrap/rule.ts";
import { preferAndThen } from "./prefer-and-then/rule.ts";
import { preferResult } from "./prefer-result.ts";
import { preserveCause } from "./preserve-cause/rule.ts";
import type { Rule } from "./rule.ts";
import { typedErrors } from "./typed-errors/rule.ts";
import { wrapThrowingCall } from "./wrap-throwing-call/rule.ts";

export const rules: readonly Rule[] = [
  noFloatingResult,
  noUncheckedUnwrap,
  exhaustiveMatch,
  noOkNull,
  wrapThrowingCall,
  noThrowInResult,
  noMisusedResult,
  noNestedResult,
  noCommitOnError,
  typedErrors,
  preserveCause,
  preferAndThen,
  noNeedlessResult,
  preferResult,
];
