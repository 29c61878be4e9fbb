import { checkNumber } from "../limits.ts";
import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "../result/types.ts";
import { err } from "../result/variants.ts";
import {
  checkRequest,
  type Incoming,
  type RequestError,
  type RequestSchemas,
  splitUrl,
  type Validated,
} from "./request.ts";
import { HttpError, titleOf } from "./status.ts";
import { respondToThrow, type ResponseOptions, toResponse } from "./to-response.ts";

/** The options that routes and error handlers share, so that one object can be spread into all of them. */
export interface ServerOptions extends Pick<ResponseOptions, "errorStatus" | "extend" | "onServerError"> {
  /** Sends an `X-Correlation-Id`: the request's own, or its `X-Request-Id`, or a new one. */
  readonly correlate?: boolean | undefined;
}

/** What to check, what to do, and how to answer. Write the members in that order, as types flow down through them. */
export interface Route<Schemas, R, Native extends unknown[]>
  extends
    ServerOptions,
    Pick<ResponseOptions<ValueOf<R>, ErrorOf<R> | RequestError>, "status" | "location" | "headers"> {
  /** A request that fails is answered with 400 and never reaches `handle`. */
  readonly validate?: Schemas;
  /** Is given the checked parts, then the framework's own arguments. */
  readonly handle: (input: Validated<Schemas>, ...native: Native) => R;
  /** The limit for a body that the framework has not parsed already. Default: 1 MiB. */
  readonly maxBodyBytes?: number | undefined;
  /** Sends the time taken as `Server-Timing`. */
  readonly timing?: boolean | undefined;
}

type Answer<Native> = (request: Incoming, native: Native) => Promise<Response>;

/** The part of a route that is the same in every framework. What it returns never rejects. */
export function answerWith<Schemas extends RequestSchemas, R extends ResultLike, Native extends unknown[]>(
  route: Route<Schemas, R, Native>,
): Answer<Native> {
  const { validate = {}, handle, maxBodyBytes = 1024 * 1024, timing } = route;
  if (typeof handle !== "function")
    throw new TypeError("A route needs a handle function: { handle: () => ok(value) }.");
  checkNumber("maxBodyBytes", maxBodyBytes, { min: 0, whole: true });

  return async (request, native) => {
    const start = performance.now();
    const options = () => ({
      ...(route as ResponseOptions),
      ...requestContext(request, route),
      duration: timing ? performance.now() - start : undefined,
    });
    try {
      const input = await checkRequest(request, validate, maxBodyBytes);
      const result: AnyResult = input.ok ? await handle(input.value as Validated<Schemas>, ...native) : input;
      return toResponse(result, options());
    } catch (thrown) {
      return respondToThrow(thrown, options());
    }
  };
}

/** Answers for something that a framework caught: its own refusal of a request keeps its 4xx, and all else is a 500. */
export function answerCaught(
  thrown: unknown,
  request: Pick<Incoming, "url" | "headers">,
  server: ServerOptions,
): Response {
  const { errorStatus, extend, onServerError } = server;
  const options = { errorStatus, extend, onServerError, ...requestContext(request, server) };
  const { statusCode, status = statusCode, message } = (thrown ?? {}) as Record<string, unknown>;
  const isPublic = isMarkedPublic(thrown);
  const isRefusal = typeof status === "number" && status >= 400 && status < 500 && (isPublic || hasOnlyStatus(thrown));
  if (!isRefusal) return respondToThrow(thrown, options);
  // A parser's message quotes the body, which may hold a password.
  const detail =
    thrown instanceof SyntaxError
      ? "The request body is not valid JSON."
      : isPublic && typeof message === "string"
        ? message
        : titleOf(status);
  return toResponse(err(new HttpError(detail, { status, code: "request_refused", cause: thrown })), options);
}

/** Express and Fastify mark what a client may see. */
function isMarkedPublic(thrown: unknown): boolean {
  const { expose, code } = (thrown ?? {}) as Record<string, unknown>;
  return expose === true || thrown instanceof URIError || (typeof code === "string" && code.startsWith("FST_"));
}

/** How plugins such as a rate limiter refuse. An HTTP client's error has more fields, and another server's status. */
function hasOnlyStatus(thrown: unknown): boolean {
  return thrown instanceof Error && thrown.constructor === Error && Object.keys(thrown).join() === "statusCode";
}

function requestContext({ url, headers }: Pick<Incoming, "url" | "headers">, { correlate }: ServerOptions) {
  // The query is left out, since it may hold a token.
  return { instance: splitUrl(url).path, correlationId: correlate ? correlationIdOf(headers) : undefined };
}

function correlationIdOf(headers: Incoming["headers"]): string {
  const sent = headers["x-correlation-id"] ?? headers["x-request-id"];
  return typeof sent === "string" && /^[\w.:-]{1,128}$/.test(sent) ? sent : crypto.randomUUID();
}
