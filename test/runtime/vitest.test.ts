import { expect, test } from "vitest";
import * as api from "./entries.ts";
import runnerCases from "./runner-cases.cjs";

runnerCases({ test, expect }, api);
