import { isError } from "../errors/stored.ts";
import { isOption } from "../option/variants.ts";
import { isResult } from "../result/variants.ts";
import { type ProblemOptions, toProblemDetails } from "./problem.ts";

/**
 * The JSON that a client may see. An Error inside a success, such as a warning or one failed item of a batch, is written
 * as its problem details: its stored form holds its causes and metadata.
 */
export function publicJson(body: unknown, { errorStatus }: ProblemOptions): string {
  return JSON.stringify(body, function (this: Record<string, unknown>, key, written: unknown) {
    let held = this[key];
    while (isOption(held)) held = held.toNullable();
    if (isError(held)) return toProblemDetails(held, { errorStatus });
    if (isResult(held) && !held.ok) return { ok: false, error: held.error };
    return typeof written === "bigint" ? String(written) : written;
  });
}
