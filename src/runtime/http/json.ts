import { isError } from "../errors/stored.ts";
import { isOption } from "../option/variants.ts";
import { isResult } from "../result/variants.ts";
import { type ProblemOptions, toProblemDetails } from "./problem.ts";

/**
 * The JSON that a client may see. Inside a success, an Error and whatever an Err holds, such as a warning or one failed
 * item of a batch, are written as problem details: their stored form holds causes and metadata.
 */
export function publicJson(body: unknown, { errorStatus }: ProblemOptions): string {
  return JSON.stringify(body, function (this: Record<string, unknown>, key, written: unknown) {
    let held = this[key];
    while (isOption(held)) held = held.toNullable();
    // `written` is what the value's own toJSON gave.
    for (const value of [held, written]) {
      if (isError(value)) return toProblemDetails(value, { errorStatus });
      if (isResult(value) && !value.ok) return { ok: false, error: toProblemDetails(value.error, { errorStatus }) };
    }
    return typeof written === "bigint" ? String(written) : written;
  });
}
