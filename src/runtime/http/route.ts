import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "../result/types.ts";
import { checkedLimits } from "./body.ts";
import { rethrowNextSignal } from "./next-signals.ts";
import {
  checkRequest,
  type Incoming,
  type RequestError,
  type RequestSchemas,
  splitUrl,
  type Validated,
} from "./request.ts";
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
  /** How deep the arrays and objects of a body may nest. Default: 128. */
  readonly maxBodyDepth?: number | undefined;
  /** Sends the time taken as `Server-Timing`. */
  readonly timing?: boolean | undefined;
}

type Answer<Native> = (request: Incoming, native: Native) => Promise<Response>;

/** The part of a route that is the same in every framework. What it returns rejects only with a signal of Next.js. */
export function answerWith<Schemas extends RequestSchemas, R extends ResultLike, Native extends unknown[]>(
  route: Route<Schemas, R, Native>,
): Answer<Native> {
  const { validate = {}, handle, maxBodyBytes = 1024 * 1024, maxBodyDepth, timing } = route;
  if (typeof handle !== "function")
    throw new TypeError("A route needs a handle function: { handle: () => ok(value) }.");
  const limits = checkedLimits(maxBodyBytes, maxBodyDepth);

  return async (request, native) => {
    const start = performance.now();
    const options = () => ({
      ...(route as ResponseOptions),
      ...requestContext(request, route),
      duration: timing ? performance.now() - start : undefined,
    });
    try {
      const input = await checkRequest(request, validate, limits);
      const result: AnyResult = input.ok ? await handle(input.value as Validated<Schemas>, ...native) : input;
      return toResponse(result, options());
    } catch (thrown) {
      rethrowNextSignal(thrown);
      return respondToThrow(thrown, options());
    }
  };
}

export function requestContext(
  { url, headers }: Pick<Incoming, "url" | "headers">,
  { correlate }: ServerOptions,
): Pick<ResponseOptions, "instance" | "correlationId"> {
  // The query is left out, since it may hold a token.
  return { instance: splitUrl(url).path, correlationId: correlate ? correlationIdOf(headers) : undefined };
}

function correlationIdOf(headers: Incoming["headers"]): string {
  const sent = headers["x-correlation-id"] ?? headers["x-request-id"];
  return typeof sent === "string" && /^[\w.:-]{1,128}$/.test(sent) ? sent : crypto.randomUUID();
}
