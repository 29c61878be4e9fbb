import { convertFunction } from "./convert-function.ts";
import { convertTry } from "./convert-try.ts";
import type { Refactor } from "./refactor.ts";

export const refactors: readonly Refactor[] = [convertTry, convertFunction];
