import { once } from "node:events";
import { serve } from "@hono/node-server";
import express from "express";
import fastify from "fastify";
import { Hono } from "hono";
import * as v from "valibot";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { z } from "zod";
import {
  err,
  expressErrorHandler,
  expressRoute,
  fastifyErrorHandler,
  fastifyRoute,
  fetchRoute,
  fromResponse,
  NotFoundError,
  ok,
  oneOf,
  shape,
  UnauthorizedError,
} from "./entries.ts";
import { throwing } from "./outcomes.ts";

const secret = "s3cret";
const forged = "a\r\nx-forged: 1";
const onServerError = vi.fn();
const limit = 1000;

const routes = Object.entries({
  "/teams/:team": {
    validate: {
      params: z.object({ team: z.coerce.number() }),
      query: shape({ order: oneOf(["asc", "desc"]), tag: z.array(z.string()).optional() }),
      headers: v.object({ authorization: v.pipe(v.string(), v.startsWith("Bearer ")) }),
      body: z.object({ address: z.object({ zip: z.string() }) }),
    },
    handle: async ({ params, query, body }) => ok({ ...params, ...query, ...body }),
    location: ({ team }) => `/teams/${team}`,
  },
  "/echo": { validate: { body: z.unknown() }, handle: ({ body }) => ok(body), maxBodyBytes: limit },
  "/json": { validate: { body: z.json() }, handle: () => ok(), maxBodyDepth: 4 },
  "/names": { validate: { body: z.array(z.string()) }, handle: () => ok() },
  "/empty": { handle: () => ok(), timing: true, correlate: true },
  "/missing": { handle: () => err(new NotFoundError("No such user")) },
  "/headers": {
    handle: () => err(new UnauthorizedError("Sign in", { challenge: forged })),
    headers: { "x-note": forged, "set-cookie": ["a=1", "b=2"] },
  },
  "/throws-error": { handle: throwing(new Error(secret)) },
  "/throws-text": { handle: async () => throwing(secret)() },
  "/throws-nothing": { handle: throwing(undefined) },
}).map(([path, route]) => [path, { ...route, onServerError }]);

function startExpress(...middleware) {
  const app = express();
  for (const [path, route] of routes) app.post(path, ...middleware, expressRoute(route));
  app.post("/plain", throwing(Object.assign(new Error(secret), { status: 404 })));
  app.post("/limited", throwing(Object.assign(new Error(secret), { statusCode: 429 })));
  return app.use(expressErrorHandler({ onServerError })).listen(0, "127.0.0.1");
}

async function startFastify() {
  const app = fastify({ bodyLimit: limit }).setErrorHandler(fastifyErrorHandler({ onServerError }));
  for (const [path, route] of routes) app.post(path, fastifyRoute(route));
  app.post("/plain", throwing(Object.assign(new Error(secret), { statusCode: 404, headers: {} })));
  app.post("/limited", throwing(Object.assign(new Error(secret), { statusCode: 429 })));
  await app.listen({ port: 0, host: "127.0.0.1" });
  return app.server;
}

function startHono(...middleware) {
  const app = new Hono();
  for (const [path, route] of routes) app.post(path, ...middleware, fetchRoute(route));
  return serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" });
}

describe.each([
  ["Express", () => startExpress()],
  ["Express behind its JSON parser", () => startExpress(express.json({ limit }))],
  ["Fastify", startFastify],
  ["Hono", () => startHono()],
  ["Hono behind middleware that reads the body", () => startHono((c, next) => c.req.text().then(next))],
])("%s", (name, start) => {
  let server;
  beforeAll(async () => {
    server = await start();
    if (!server.listening) await once(server, "listening");
  });
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });

  const post = (path, body, headers) =>
    fetch(`http://127.0.0.1:${server.address().port}${path}`, {
      method: "POST",
      body,
      headers: { ...(body !== undefined && { "content-type": "application/json" }), ...headers },
    });

  test("gives the handler every checked part, and answers with its value", async () => {
    const response = await post("/teams/7?order=DESC&tag=a&tag=b", '{"address":{"zip":"é"}}', {
      authorization: "Bearer x",
    });
    expect([response.status, response.headers.get("location")]).toEqual([201, "/teams/7"]);
    expect(await fromResponse(response)).toEqual(
      ok({ team: 7, order: "desc", tag: ["a", "b"], address: { zip: "é" } }),
    );
  });

  test("lists the issues of every part in one 400, without the credentials", async () => {
    const response = await post(`/teams/x?token=${secret}`, '{"address":{}}', { authorization: `Basic ${secret}` });
    const text = await response.text();
    expect(response.status).toBe(400);
    expect(Object.keys(JSON.parse(text).errors)).toEqual(["team", "order", "authorization", "address.zip"]);
    expect(text).not.toMatch(/Basic|s3cret/);
  });

  test("answers an error with problem details", async () => {
    const response = await post("/missing");
    expect([response.status, response.headers.get("content-type")]).toEqual([404, "application/problem+json"]);
    expect(await response.json()).toEqual({
      type: "about:blank",
      title: "Not Found",
      status: 404,
      instance: "/missing",
      detail: "No such user",
      code: "NotFoundError",
    });
  });

  test("answers ok() with 204, the time taken, and a correlation id that is safe to repeat", async () => {
    const { status, headers } = await post("/empty", undefined, { "x-request-id": "abc-1" });
    expect([status, headers.get("x-correlation-id")]).toEqual([204, "abc-1"]);
    expect(headers.get("server-timing")).toMatch(/^total;dur=\d/);
    const replaced = await post("/empty", undefined, { "x-correlation-id": "<script>" });
    expect(replaced.headers.get("x-correlation-id")).toMatch(/^[\da-f-]{36}$/);
  });

  test("keeps a line break inside its header, and cookies apart", async () => {
    const { status, headers } = await post("/headers");
    const encoded = "a%0D%0Ax-forged: 1";
    expect([status, ...["x-forged", "x-note", "www-authenticate"].map((it) => headers.get(it))]).toEqual([
      401,
      null,
      encoded,
      encoded,
    ]);
    expect(headers.getSetCookie()).toEqual(["a=1", "b=2"]);
  });

  test.each([
    ["malformed", `{"password": ${secret}}`, 400],
    ["oversized", JSON.stringify(secret.repeat(limit)), 413],
  ])("refuses a body that is %s, and serves the next request", async (_, body, status) => {
    const text = await (await post("/echo", body)).text();
    expect(JSON.parse(text)).toMatchObject({ type: "about:blank", status });
    expect(text).not.toContain(secret);
    expect(await fromResponse(post("/echo", "[1]"))).toEqual(ok([1]));
  });

  test("refuses a body that nests too deep, and takes no bracket in a string for a level", async () => {
    expect((await post("/json", JSON.stringify([{ a: [['\\"[[[[', "\\", "{{{{"], []] }]))).status).toBe(204);
    expect(await (await post("/json", '[{"a":[[[]]]}]')).json()).toMatchObject({
      status: 400,
      code: "body_too_deep",
      detail: "The request body is nested deeper than 4 levels.",
    });
  });

  test("lists the first 100 issues, and counts the rest", async () => {
    const { errors, detail } = await (await post("/names", JSON.stringify(Array(400).fill(1)))).json();
    expect([Object.keys(errors).length, detail]).toEqual([100, expect.stringMatching(/^0: .* \(and 399 more\)$/)]);
  });

  test("refuses a body of another type", async () => {
    expect((await post("/echo", "{}", { "content-type": "application/xml" })).status).toBe(415);
  });

  test("lets __proto__ in a body change nothing", async () => {
    const body = '{"__proto__":{"admin":true}}';
    const response = await post("/echo", body);
    if (name === "Fastify") expect(response.status).toBe(400);
    else expect(await response.text()).toBe(body);
    expect({}.admin).toBeUndefined();
  });

  if (!name.startsWith("Hono"))
    test("keeps the status of a plugin's refusal, and not its message", async () => {
      const response = await post("/limited");
      expect(await response.json()).toMatchObject({ status: 429, detail: "Too Many Requests" });
    });

  const thrown = ["/throws-error", "/throws-text", "/throws-nothing", ...(name.startsWith("Hono") ? [] : ["/plain"])];
  test.each(thrown)("reveals nothing at %s, and reports it", async (instance) => {
    onServerError.mockClear();
    const response = await post(instance);
    expect(response.status).toBe(500);
    expect(await response.json()).toEqual({
      type: "about:blank",
      title: "Internal Server Error",
      status: 500,
      instance,
    });
    expect(onServerError.mock.calls.map(([error]) => error._tag)).toEqual(["UnexpectedError"]);
  });
});

test("a Fetch-API route takes its parameters as Next.js gives them", async () => {
  const route = fetchRoute({
    validate: { params: z.object({ id: z.coerce.number() }) },
    handle: ({ params }, request) => ok([params.id, request.method]),
  });
  const response = route(new Request("http://127.0.0.1/users/7"), { params: Promise.resolve({ id: "7" }) });
  expect(await fromResponse(response)).toEqual(ok([7, "GET"]));
});

test("a route that makes no sense is refused when it is defined", () => {
  expect(() => fetchRoute(() => ok())).toThrow("A route needs a handle function");
  expect(() => fetchRoute({ handle: ok, maxBodyBytes: "1mb" })).toThrow("maxBodyBytes must be a whole number");
  expect(() => fetchRoute({ handle: ok, maxBodyDepth: 0 })).toThrow("maxBodyDepth must be a whole number");
});
