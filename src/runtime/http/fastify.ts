import type { ResultLike } from "../result/types.ts";
import { answerCaught } from "./caught.ts";
import { writeHeaders } from "./headers.ts";
import { isStreamed } from "./pass-on.ts";
import type { RequestSchemas } from "./request.ts";
import { answerWith, type Route, type ServerOptions } from "./route.ts";

/** The part of Fastify's request that a route reads. */
export interface FastifyRequestLike {
  readonly url: string;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly params: unknown;
  readonly body: unknown;
}

/** The part of Fastify's reply that a route writes. A mock may leave out what is optional. */
export interface FastifyReplyLike {
  readonly sent: boolean;
  code(status: number): unknown;
  getHeader?(name: string): unknown;
  removeHeader?(name: string): unknown;
  header(name: string, value: string): unknown;
  send(body?: unknown): unknown;
}

/**
 * A handler for Fastify, which parses and limits the body itself.
 * @example app.post("/users", fastifyRoute({ validate: { body: NewUser }, handle: ({ body }) => createUser(body) }));
 */
export function fastifyRoute<
  R extends ResultLike,
  Schemas extends RequestSchemas = Record<never, never>,
  Req extends FastifyRequestLike = FastifyRequestLike,
  Reply extends FastifyReplyLike = FastifyReplyLike,
>(route: Route<Schemas, R, [request: Req, reply: Reply]>): (request: Req, reply: Reply) => Promise<unknown> {
  const answer = answerWith(route);
  return async (request, reply) => {
    const { url, headers, params } = request;
    return send(
      await answer({ url, headers, params, body: () => ({ parsed: request.body }) }, [request, reply]),
      reply,
    );
  };
}

/**
 * A Fastify error handler that answers with problem details, and reveals nothing of an exception.
 * @example app.setErrorHandler(fastifyErrorHandler());
 */
export function fastifyErrorHandler(
  options: ServerOptions = {},
): (thrown: unknown, request: FastifyRequestLike, reply: FastifyReplyLike) => Promise<unknown> {
  return (thrown, request, reply) => send(answerCaught(thrown, request, options), reply);
}

async function send(response: Response, reply: FastifyReplyLike): Promise<unknown> {
  const stream = isStreamed(response) ? response.body : null;
  const body = stream ?? (response.body ? new Uint8Array(await response.arrayBuffer()) : undefined);
  if (reply.sent) {
    stream?.cancel().catch(() => {});
    return reply;
  }
  reply.code(response.status);
  writeHeaders(response, {
    get: (name) => reply.getHeader?.(name),
    set: (name, value) => reply.header(name, value),
    addCookie: (value) => reply.header("set-cookie", value),
    remove: (name) => reply.removeHeader?.(name),
  });
  return reply.send(body);
}
