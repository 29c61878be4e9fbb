import { BuiltInError } from "../errors/built-in.ts";
import type { ErrorCategory } from "../errors/tagged.ts";
import { checkNumber } from "../limits.ts";
import { entryFor, tagOf } from "../tag.ts";

/**
 * A failure with a status that no category covers.
 * @example new HttpError("The export has been deleted", { status: 410 });
 */
export class HttpError extends BuiltInError("HttpError")<{ status: number }> {}

/** Statuses that replace the defaults: a table by tag, or a function that gives `undefined` to keep the default. */
export type ErrorStatus = Readonly<Record<string, number>> | ((error: unknown) => number | undefined);

const byCategory: Record<ErrorCategory, number> = {
  validation: 400,
  "bad-request": 400,
  unauthorized: 401,
  forbidden: 403,
  "not-found": 404,
  conflict: 409,
  domain: 422,
  "rate-limit": 429,
  unexpected: 500,
  "external-service": 502,
  unavailable: 503,
  timeout: 504,
};

const titles: Readonly<Record<number, string>> = {
  400: "Bad Request",
  401: "Unauthorized",
  402: "Payment Required",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  406: "Not Acceptable",
  408: "Request Timeout",
  409: "Conflict",
  410: "Gone",
  412: "Precondition Failed",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
  423: "Locked",
  428: "Precondition Required",
  429: "Too Many Requests",
  451: "Unavailable For Legal Reasons",
  500: "Internal Server Error",
  501: "Not Implemented",
  502: "Bad Gateway",
  503: "Service Unavailable",
  504: "Gateway Timeout",
};

export const titleOf = (status: number): string => titles[status] ?? (status < 500 ? "Client Error" : "Server Error");

/** The error beneath any `context`, which is for the log and does not change what went wrong. */
export function withoutContext(error: unknown): unknown {
  const seen = new Set<unknown>();
  let inner = error;
  while (typeof inner === "object" && tagOf(inner) === "ContextError" && !seen.has(inner)) {
    seen.add(inner);
    inner = (inner as Error).cause;
  }
  return inner;
}

export function statusOf(error: unknown, overrides: ErrorStatus = {}): number {
  const tag = tagOf(error);
  const status =
    (typeof overrides === "function" ? overrides(error) : entryFor(overrides, tag)) ?? defaultStatus(error, tag);
  checkNumber("The status of an error", status, { min: 400, max: 599, whole: true });
  return status;
}

// Only a tagged error is trusted. Another library's `status` or `category` describes some other server's answer.
function defaultStatus(error: unknown, tag: string | undefined): number {
  const category = typeof error === "object" && tag !== undefined ? tagOf(error, "category") : undefined;
  if (category !== undefined && tag === "HttpError") return (error as HttpError).status;
  return entryFor(byCategory, category) ?? 500;
}
