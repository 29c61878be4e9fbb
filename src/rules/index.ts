import { exhaustiveMatch } from "./exhaustive-match.ts";
import { noFloatingResult } from "./no-floating-result.ts";
import { noMisusedResult } from "./no-misused-result.ts";
import { noNeedlessResult } from "./no-needless-result.ts";
import { noNestedResult } from "./no-nested-result.ts";
import { noOkNull } from "./no-ok-null.ts";
import { noThrowInResult } from "./no-throw-in-result.ts";
import { noUncheckedUnwrap } from "./no-unchecked-unwrap.ts";
import { preferAndThen } from "./prefer-and-then.ts";
import { preferResult } from "./prefer-result.ts";
import { preserveCause } from "./preserve-cause.ts";
import type { Rule } from "./rule.ts";
import { typedErrors } from "./typed-errors.ts";
import { wrapThrowingCall } from "./wrap-throwing-call.ts";

export const rules: readonly Rule[] = [
  noFloatingResult,
  noUncheckedUnwrap,
  exhaustiveMatch,
  noOkNull,
  wrapThrowingCall,
  noThrowInResult,
  noMisusedResult,
  noNestedResult,
  typedErrors,
  preserveCause,
  preferAndThen,
  noNeedlessResult,
  preferResult,
];
