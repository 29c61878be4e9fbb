import type { ResultLike } from "../result/types.ts";
import { type Chunks, chunksOf } from "./body.ts";
import type { Incoming, RequestSchemas } from "./request.ts";
import { answerWith, type Route } from "./route.ts";

/** The part of Hono's context that a route reads. */
export interface HonoContextLike {
  readonly req: {
    readonly raw: Request;
    param(): unknown;
    arrayBuffer(): Promise<ArrayBuffer>;
  };
}

type FetchArguments = [source: Request | HonoContextLike, ...rest: unknown[]];

/**
 * A handler for Hono, for a Next.js route, or for any server that takes a `Request` and wants a `Response`.
 * @example app.post("/users", fetchRoute({ validate: { body: NewUser }, handle: ({ body }) => createUser(body) }));
 */
export function fetchRoute<
  R extends ResultLike,
  Schemas extends RequestSchemas = Record<never, never>,
  Native extends FetchArguments = FetchArguments,
>(route: Route<Schemas, R, Native>): (...native: Native) => Promise<Response> {
  const answer = answerWith(route);
  return (...native) => {
    const [source, context] = native;
    return answer(
      "req" in source ? fromHono(source) : fromRequest(source, (context as { params?: unknown } | undefined)?.params),
      native,
    );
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
