import { type Awaitable, isThenable } from "../awaitable.ts";
import { UnexpectedError } from "../errors/ready-made.ts";
import { checkNumber } from "../limits.ts";
import type { Result } from "../result/index.ts";
import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "../result/types.ts";
import { isResult } from "../result/variants.ts";
import { tagOf } from "../tag.ts";
import { headerText, uriText } from "./header-text.ts";
import { defaultChallenge, mergedVary } from "./headers.ts";
import { publicJson } from "./json.ts";
import { rethrowNextSignal } from "./next-signals.ts";
import { isResponse, passOn } from "./pass-on.ts";
import { type ProblemDetails, type ProblemOptions, toProblemDetails } from "./problem.ts";
import { withoutContext } from "./status.ts";

type HeaderValues = Readonly<Record<string, string | readonly string[] | undefined>>;

export interface ResponseOptions<T = unknown, E = unknown> extends ProblemOptions {
  /** The status of a success. Default: 201 with a `location`, else 204 for `ok()`, else 200. */
  readonly status?: number | undefined;
  /** The `Location` of a success. */
  readonly location?: string | ((value: T) => string) | undefined;
  /** More headers, for either side. */
  readonly headers?: HeaderValues | ((result: Result<T, E>) => HeaderValues | undefined) | undefined;
  /** Milliseconds, sent as `Server-Timing`. */
  readonly duration?: number | undefined;
  /** Is told of every 5xx, since the client is not. Default: writes to `console.error`. */
  readonly onServerError?: ((error: unknown, problem: ProblemDetails) => unknown) | undefined;
}

/**
 * Answers with a Result: a value as JSON, an error as problem details, and a rejection as a bare 500. A success that
 * holds a `Response` is sent with its own status and body.
 * @example toResponse(createUser(form), { location: (user) => `/users/${user.id}` });
 */
export function toResponse<R extends ResultLike>(
  result: R,
  options?: ResponseOptions<ValueOf<R>, ErrorOf<R>>,
): R extends AnyResult ? Response : Promise<Response>;
export function toResponse(result: ResultLike, options: ResponseOptions = {}): Awaitable<Response> {
  if (!isThenable(result)) return respond(result, options);
  return Promise.resolve(result).then(
    (settled) => respond(settled, options),
    (thrown) => {
      rethrowNextSignal(thrown);
      return respondToThrow(thrown, options);
    },
  );
}

function respond(result: AnyResult, options: ResponseOptions): Response {
  try {
    if (!isResult(result)) throw new TypeError("A route must return a Result, such as ok(value).");
    const response = result.ok ? success(result.value, options) : failure(result.error, options);
    const { headers } = options;
    return decorate(response, options, typeof headers === "function" ? headers(result) : headers);
  } catch (thrown) {
    return respondToThrow(thrown, options);
  }
}

/** Uses none of the options that run the caller's code or can be wrong, since one of them may be what threw. */
export function respondToThrow(cause: unknown, options: ResponseOptions<never, never>): Response {
  const { instance, correlationId, duration, onServerError } = options;
  const error = new UnexpectedError("Handling the request threw.", { cause });
  return decorate(failure(error, { instance, correlationId, onServerError }), { correlationId, duration });
}

function success(value: unknown, options: ResponseOptions): Response {
  const { location, status } = options;
  if (status !== undefined) checkNumber("The status of a success", status, { min: 200, max: 399, whole: true });
  const usual = location !== undefined ? 201 : value === undefined ? 204 : 200;
  const response = isResponse(value) ? passOn(value) : json(value, status ?? usual, "application/json", options);
  if (location !== undefined) {
    response.headers.set("location", uriText(typeof location === "function" ? location(value) : location));
  }
  return response;
}

function failure(error: unknown, options: ResponseOptions): Response {
  const problem = toProblemDetails(error, options);
  if (problem.status >= 500) void report(error, problem, options);
  const response = json(problem, problem.status, "application/problem+json", options);
  const inner = withoutContext(error);
  if (problem.status === 401) {
    const challenge = typeof inner === "object" ? tagOf(inner, "challenge") : undefined;
    response.headers.set("www-authenticate", headerText(challenge ?? defaultChallenge));
  }
  const seconds = Math.ceil((inner as { retryAfterSeconds?: number } | undefined)?.retryAfterSeconds ?? NaN);
  if (Number.isSafeInteger(seconds)) response.headers.set("retry-after", String(Math.max(0, seconds)));
  return response;
}

async function report(error: unknown, problem: ProblemDetails, { onServerError }: ResponseOptions): Promise<void> {
  try {
    await (onServerError ? onServerError(error, problem) : console.error(problem, error));
  } catch (thrown) {
    // The client must still get its answer.
    console.error("onServerError threw.", thrown, error);
  }
}

function json(value: unknown, status: number, type: string, options: ProblemOptions): Response {
  if (value === undefined || [204, 205, 304].includes(status)) return new Response(null, { status });
  return new Response(publicJson(value, options), { status, headers: { "content-type": type } });
}

function decorate(
  response: Response,
  { correlationId, duration }: ResponseOptions,
  extra: HeaderValues = {},
): Response {
  const { headers } = response;
  if (correlationId !== undefined) headers.set("x-correlation-id", headerText(correlationId));
  if (duration !== undefined) headers.append("server-timing", `total;dur=${duration.toFixed(1)}`);
  for (const [name, values] of Object.entries(extra)) {
    if (values === undefined) continue;
    const lines = [values].flat().map(headerText);
    if (name.toLowerCase() === "vary" && lines.length > 0) {
      headers.set(name, mergedVary(headers.get(name), lines));
    } else {
      headers.delete(name);
      for (const line of lines) headers.append(name, line);
    }
  }
  return response;
}
