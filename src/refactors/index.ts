import type { Refactor } from "./refactor.ts";

export const refactors: readonly Refactor[] = [];
