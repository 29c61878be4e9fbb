import type { ResultLike } from "../result/types.ts";
import { type Chunks, chunksOf } from "./body.ts";
import { writeHeaders } from "./headers.ts";
import type { Incoming, RequestSchemas } from "./request.ts";
import { answerWith, type Route } from "./route.ts";

/** The part of Hono's context that a route reads. */
export interface HonoContextLike {
  readonly req: {
    readonly raw: Request;
    param(): unknown;
    arrayBuffer(): Promise<ArrayBuffer>;
  };
  /** Holds the headers and cookies that are set on the context. */
  readonly res?: { readonly headers: Headers };
}

type FetchArguments = [source: Request | HonoContextLike, ...rest: unknown[]];

/** `next build` checks the parameters of a route's last signature, and allows no union with Hono's context there. */
type NextHandler = (request: Request, context?: unknown) => Promise<Response>;

/**
 * A handler for Hono, for a Next.js route, or for any server that takes a `Request` and wants a `Response`.
 * @example app.post("/users", fetchRoute({ validate: { body: NewUser }, handle: ({ body }) => createUser(body) }));
 */
export function fetchRoute<
  R extends ResultLike,
  Schemas extends RequestSchemas = Record<never, never>,
  Native extends FetchArguments = FetchArguments,
>(
  route: Route<Schemas, R, Native>,
): ((...native: Native) => Promise<Response>) & (FetchArguments extends Native ? NextHandler : unknown);
export function fetchRoute(
  route: Route<RequestSchemas, ResultLike, FetchArguments>,
): (...native: FetchArguments) => Promise<Response> {
  const answer = answerWith(route);
  return async (...native) => {
    const [source, context] = native;
    if ("req" in source) return withContextHeaders(await answer(fromHono(source), native), source);
    return answer(fromRequest(source, (context as { params?: unknown } | undefined)?.params), native);
  };
}

function fromRequest(request: Request, params: unknown = {}): Incoming {
  const headers: [string, string][] = [];
  request.headers.forEach((value, name) => headers.push([name, value]));
  return {
    url: request.url,
    headers: Object.fromEntries(headers),
    params,
    body: () => ({ chunks: chunksOf(request.body) }),
  };
}

function fromHono({ req }: HonoContextLike): Incoming {
  // Hono keeps a body that some middleware has read.
  async function* kept(): Chunks {
    yield new Uint8Array(await req.arrayBuffer());
  }
  const request = fromRequest(req.raw, req.param());
  return req.raw.bodyUsed ? { ...request, body: () => ({ chunks: kept() }) } : request;
}

/** Hono may later write the context's headers over those of the response, so both end up with the merged ones. */
function withContextHeaders(response: Response, { res }: HonoContextLike): Response {
  if (!res) return response;
  const { headers } = res;
  writeHeaders(response, {
    get: (name) => headers.get(name),
    set: (name, value) => headers.set(name, value),
    addCookie: (value) => headers.append("set-cookie", value),
    remove: (name) => headers.delete(name),
  });
  response.headers.delete("set-cookie");
  headers.forEach((value, name) =>
    name === "set-cookie" ? response.headers.append(name, value) : response.headers.set(name, value),
  );
  return response;
}
