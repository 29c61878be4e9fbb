import { convertFunction } from "./convert-function.ts";
import { convertTry } from "./convert-try.ts";
import { fillMatch } from "./fill-match.ts";
import type { Refactor } from "./refactor.ts";
import { returnError } from "./return-error.ts";
import { wrapCall } from "./wrap-call.ts";

export const refactors: readonly Refactor[] = [wrapCall, returnError, fillMatch, convertTry, convertFunction];
