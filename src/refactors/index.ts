import { convertFunction } from "./convert-function.ts";
import { convertTry } from "./convert-try.ts";
import { fillMatch } from "./fill-match.ts";
import type { Refactor } from "./refactor.ts";

export const refactors: readonly Refactor[] = [fillMatch, convertTry, convertFunction];
