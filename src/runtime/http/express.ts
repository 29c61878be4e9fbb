import type { ResultLike } from "../result/types.ts";
import type { Chunks } from "./body.ts";
import { answerCaught } from "./caught.ts";
import { writeHeaders } from "./headers.ts";
import { type NodeWritable, pipe } from "./node-stream.ts";
import { isStreamed } from "./pass-on.ts";
import type { Incoming, RequestSchemas } from "./request.ts";
import { answerWith, type Route, type ServerOptions } from "./route.ts";

/** The part of Express's request that a route reads. */
export interface ExpressRequestLike {
  readonly method?: string;
  readonly originalUrl: string;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly params: unknown;
  readonly body?: unknown;
  readonly readableEnded: boolean;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterable<Uint8Array>;
  resume(): unknown;
}

/** The part of Express's response that a route writes. A mock may leave out what is optional. */
export interface ExpressResponseLike extends Partial<NodeWritable> {
  statusCode: number;
  readonly headersSent: boolean;
  getHeader?(name: string): unknown;
  removeHeader?(name: string): unknown;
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
      .then((reply) => send(reply, request, response))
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
    else send(answerCaught(thrown, incoming(request), options), request, response).catch(next);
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

async function send(reply: Response, request: ExpressRequestLike, response: ExpressResponseLike): Promise<void> {
  function writeHead() {
    response.statusCode = reply.status;
    writeHeaders(reply, {
      get: (name) => response.getHeader?.(name),
      set: (name, value) => response.setHeader(name, value),
      addCookie: (value) => response.append("set-cookie", value),
      remove: (name) => response.removeHeader?.(name),
    });
  }

  const stream = isStreamed(reply) && response.write ? reply.body : null;
  if (stream && !response.headersSent && request.method !== "HEAD")
    return pipe(stream, response as NodeWritable, writeHead);
  stream?.cancel().catch(() => {});
  const body = new Uint8Array(stream ? [] : await reply.arrayBuffer());
  if (response.headersSent) return;
  writeHead();
  response.end(body);
}
