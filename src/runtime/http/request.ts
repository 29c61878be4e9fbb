import { BadRequestError, type Issue, type ValidationError } from "../errors/ready-made.ts";
import type { Result } from "../result/index.ts";
import { err, ok } from "../result/variants.ts";
import { invalid, toIssue } from "../validate/issues.ts";
import { type Infer, type Schema, verdictOf } from "../validate/schema.ts";
import { type BodyFault, type BodyLimits, type Chunks, describeFault, readJson } from "./body.ts";
import { nestsDeeper } from "./nesting.ts";
import { maxIssues } from "./problem.ts";
import { HttpError } from "./status.ts";

/** A Standard Schema for each part of a request that is to be checked. */
export interface RequestSchemas {
  readonly body?: Schema;
  /** Is given an object of strings. A repeated name has an array. */
  readonly query?: Schema;
  /** Is given the parameters of the path. */
  readonly params?: Schema;
  /** Is given an object whose names are in lower case. */
  readonly headers?: Schema;
}

/** The parts that were checked, as their schemas give them. */
export type Validated<Schemas> = {
  -readonly [Part in keyof Schemas]: Schemas[Part] extends Schema ? Infer<Schemas[Part]> : unknown;
};

/** Why a request never reached its handler. */
export type RequestError = ValidationError | BadRequestError | HttpError;

/** A request, whichever framework received it. */
export interface Incoming {
  readonly url: string;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly params: unknown;
  /** The body as the framework parsed it, or else its bytes. */
  readonly body: () => { readonly parsed: unknown } | { readonly chunks: Chunks };
}

/** Splits a URL, absolute or not, without parsing it: a malformed one must not throw. */
export function splitUrl(url: string): { path: string; search: string } {
  const [, path = "", search = ""] = /^(?:[a-z]+:\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?/i.exec(url) ?? [];
  return { path, search };
}

/** Checks every part, so that one answer lists the issues of all. */
export async function checkRequest(
  request: Incoming,
  schemas: RequestSchemas,
  limits: BodyLimits,
): Promise<Result<object, RequestError>> {
  const body = schemas.body ? await readBody(request, limits) : ok();
  if (!body.ok) return body;
  const parts = {
    params: await request.params,
    query: queryOf(request.url),
    headers: request.headers,
    body: body.value,
  };
  const checked: Record<string, unknown> = {};
  const issues: Issue[] = [];
  let total = 0;
  let failed = false;
  for (const [part, input] of Object.entries(parts)) {
    const schema = schemas[part as keyof RequestSchemas];
    if (!schema) continue;
    const verdict = await verdictOf(schema, input);
    if (!verdict.issues) {
      checked[part] = verdict.value;
      continue;
    }
    failed = true;
    total += verdict.issues.length;
    // Not `slice`: a library's list may be of a class that cannot be made that way.
    const kept = Math.min(verdict.issues.length, maxIssues - issues.length);
    for (let index = 0; index < kept; index++) issues.push(toIssue(verdict.issues[index]!));
  }
  return failed ? err(invalid(issues, total)) : ok(checked);
}

async function readBody(request: Incoming, limits: BodyLimits): Promise<Result<unknown, RequestError>> {
  const source = request.body();
  if ("parsed" in source) {
    return nestsDeeper(source.parsed, limits.maxBodyDepth)
      ? err(refusal({ kind: "too-deep" }, limits))
      : ok(source.parsed);
  }
  const body = await readJson(source.chunks, limits);
  if (body.ok && body.value === undefined) return body;
  // Any web page can make a browser post other types, with the user's cookies and without asking the server first.
  if (!/^application\/([\w.-]+\+)?json\s*(;|$)/i.test(String(request.headers["content-type"]))) {
    return err(new HttpError("The request body must be application/json.", { status: 415, code: "body_not_json" }));
  }
  return body.mapErr((fault) => refusal(fault, limits));
}

function refusal(fault: BodyFault, limits: BodyLimits): RequestError {
  const message = `The request body ${describeFault(fault, limits)}.`;
  if (fault.kind === "too-large") return new HttpError(message, { status: 413, code: "body_too_large" });
  if (fault.kind === "too-deep") return new BadRequestError(message, { code: "body_too_deep" });
  return new BadRequestError(message, { code: "body_malformed", cause: fault.cause });
}

function queryOf(url: string): Record<string, string | string[]> {
  const values = new Map<string, string[]>();
  new URLSearchParams(splitUrl(url).search).forEach((value, name) => {
    if (!values.get(name)?.push(value)) values.set(name, [value]);
  });
  return Object.fromEntries(Array.from(values, ([name, all]) => [name, all.length > 1 ? all : all[0]!]));
}
