import express from "express";
import fastify, { type FastifyRequest } from "fastify";
import { type Context, Hono } from "hono";
import { type NotFoundError, ok, type Result, type ResultAsync } from "resultwise";
import {
  expressErrorHandler,
  expressRoute,
  fastifyErrorHandler,
  fastifyRoute,
  fetchRoute,
  fromResponse,
  type ProblemDetails,
  type ResponseError,
  toProblemDetails,
  toResponse,
} from "resultwise/http";
import { oneOf, shape } from "resultwise/validate";
import { z } from "zod";
import { exactly } from "./exactly.js";

declare function find(id: number): Result<{ id: number }, NotFoundError>;
const validate = { params: z.object({ id: z.coerce.number() }) };

exactly<Response>()(toResponse(find(1), { location: (user) => user.id.toFixed() }));
exactly<Promise<Response>>()(toResponse(find(1).toAsync()));
exactly<ProblemDetails>()(toProblemDetails("anything"));
exactly<ResultAsync<unknown, ResponseError>>()(fromResponse(new Response()));
exactly<ResultAsync<string, ResponseError>>()(fromResponse(Promise.resolve(new Response()), { schema: z.string() }));

new Hono()
  .get("/:id", fetchRoute({ validate, handle: ({ params }) => find(params.id), location: (user) => user.id.toFixed() }))
  .get("/", fetchRoute({ handle: (_, c: Context) => ok(c.req.path) }));
export const GET: (request: Request, context: { params: Promise<{ id: string }> }) => Promise<Response> = fetchRoute({
  validate,
  handle: ({ params }, request) => ok([params.id.toFixed(), request.url]),
});
fetchRoute({
  validate: { query: shape({ order: oneOf(["asc"]) }) },
  handle: ({ query }) => ok(exactly<"asc">()(query.order)),
});
// @ts-expect-error A part that was not checked is not there.
fetchRoute({ validate, handle: ({ body }) => ok(body) });
// @ts-expect-error A route returns a Result.
fetchRoute({ handle: () => 1 });

express()
  .get(
    "/:id",
    expressRoute({ validate, handle: async ({ params }) => find(params.id), location: (user) => user.id.toFixed() }),
  )
  .get("/", expressRoute({ handle: (_, request: express.Request) => ok(request.ip) }))
  .use(expressErrorHandler());

fastify()
  .setErrorHandler(fastifyErrorHandler())
  .get(
    "/:id",
    fastifyRoute({ validate, handle: ({ params }) => find(params.id), location: (user) => user.id.toFixed() }),
  )
  .get("/", fastifyRoute({ handle: (_, request: FastifyRequest) => ok(request.ip) }));

// A route that is not written in place fits Hono too.
const apart = fetchRoute({ validate, handle: ({ params }) => find(params.id) });
new Hono().get("/:id", apart);
// What `next build` asks of a route.
exactly<Request>()(0 as unknown as Parameters<typeof apart>[0]);
