import type { ResultLike } from "../result/types.ts";
import type { Chunks } from "./body.ts";
import type { Incoming, RequestSchemas } from "./request.ts";
import { answerCaught, answerWith, type Route, type ServerOptions } from "./route.ts";

/** The part of Express's request that a route reads. */
export interface ExpressRequestLike {
  readonly originalUrl: string;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly params: unknown;
  readonly body?: unknown;
  readonly readableEnded: boolean;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterable<Uint8Array>;
  resume(): unknown;
}

/** The part of Express's response that a route writes. */
export interface ExpressResponseLike {
  statusCode: number;
  readonly headersSent: boolean;
  setHeader(name: string, value: string): unknown;
  append(name: string, value: string): unknown;
  end(body: Uint8Array): unknown;
}

type Next = (error?: unknown) => void;

/**
 * A handler for Express. It reads a JSON body itself, unless a body parser already has.
 * @example app.post("/users", expressRoute({ validate: { body: NewUser }, handle: ({ body }) => createUser(body) }));
 */
export function expressRoute<
  R extends ResultLike,
  Schemas extends RequestSchemas = Record<never, never>,
  Req extends ExpressRequestLike = ExpressRequestLike,
  Res extends ExpressResponseLike = ExpressResponseLike,
>(route: Route<Schemas, R, [request: Req, response: Res]>): (request: Req, response: Res, next: Next) => void {
  const answer = answerWith(route);
  return (request, response, next) => {
    answer(incoming(request), [request, response])
      .then((reply) => send(reply, response))
      .catch(next);
  };
}

/**
 * Express error middleware that answers with problem details, and reveals nothing of an exception. Add it last.
 * @example app.use(expressErrorHandler());
 */
export function expressErrorHandler(
  options: ServerOptions = {},
): (thrown: unknown, request: ExpressRequestLike, response: ExpressResponseLike, next: Next) => void {
  return (thrown, request, response, next) => {
    // Only Express can close a response that has begun.
    if (response.headersSent) next(thrown);
    else send(answerCaught(thrown, incoming(request), options), response).catch(next);
  };
}

function incoming(request: ExpressRequestLike): Incoming {
  const { originalUrl: url, headers, params } = request;
  return {
    url,
    headers,
    params,
    body: () => (request.readableEnded ? { parsed: request.body } : { chunks: chunksOf(request) }),
  };
}

/** Stopping early discards the rest of the body. Destroying the stream would close the socket before the answer. */
async function* chunksOf(request: ExpressRequestLike): Chunks {
  try {
    yield* request.iterator({ destroyOnReturn: false });
  } finally {
    request.resume();
  }
}

async function send(reply: Response, response: ExpressResponseLike): Promise<void> {
  const body = new Uint8Array(await reply.arrayBuffer());
  if (response.headersSent) return;
  response.statusCode = reply.status;
  reply.headers.forEach((value, name) =>
    name === "set-cookie" ? response.append(name, value) : response.setHeader(name, value),
  );
  response.end(body);
}
