import { once } from "node:events";
import express from "express";
import fastify from "fastify";
import { Hono } from "hono";
import { setCookie } from "hono/cookie";
import createError from "http-errors";
import { afterAll, describe, expect, test, vi } from "vitest";
import { expressErrorHandler, fastifyErrorHandler, fetchRoute, ok } from "../../runtime/entries.ts";

const onServerError = vi.fn();
const thrown = {
  401: () => createError(401, { headers: { "WWW-Authenticate": ['Basic realm="a"', "Negotiate"] } }),
  405: () => createError(405, { headers: { Allow: "POST", "Content-Length": 1, "Content-Type": "text/html" } }),
  429: () => createError(429, { headers: { "Retry-After": 30 } }),
  503: () => createError(503, "s3cret", { headers: { "Retry-After": "60" } }),
  500: () => Object.assign(new Error("s3cret"), { status: 401, headers: { "set-cookie": "upstream=1" } }),
};

async function startExpress() {
  const app = express().get("/:status", ({ params }, response, next) => {
    response.set({ "content-encoding": "gzip", "content-length": "2" });
    next(thrown[params.status]());
  });
  const server = app.use(expressErrorHandler({ onServerError })).listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

async function startFastify() {
  const app = fastify().setErrorHandler(fastifyErrorHandler({ onServerError }));
  app.get("/:status", ({ params }, reply) => {
    reply.headers({ "content-encoding": "gzip", "content-length": "2" });
    throw thrown[params.status]();
  });
  await app.listen({ port: 0, host: "127.0.0.1" });
  return app.server;
}

describe.each([
  ["Express", await startExpress()],
  ["Fastify", await startFastify()],
])("the error handler for %s", (_, server) => {
  afterAll(() => server.close().closeAllConnections());

  test.each([
    [401, "www-authenticate", 'Basic realm="a", Negotiate'],
    [405, "allow", "POST"],
    [429, "retry-after", "30"],
    [503, "retry-after", "60"],
    [500, "set-cookie", null],
  ])("answers %i with %s: %s", async (status, name, value) => {
    onServerError.mockClear();
    const response = await fetch(`http://127.0.0.1:${server.address().port}/${status}`);
    const text = await response.text();
    expect([response.status, JSON.parse(text).status, response.headers.get(name)]).toEqual([status, status, value]);
    expect(response.headers.get("content-type")).toBe("application/problem+json");
    expect(text).not.toContain("s3cret");
    expect(onServerError).toHaveBeenCalledTimes(status >= 500 ? 1 : 0);
  });
});

test("Hono's setCookie works in a route, with and without middleware", async () => {
  const route = fetchRoute({ handle: (_, c) => (setCookie(c, "id", "1"), ok(1)), headers: { "set-cookie": "b=2" } });
  for (const app of [new Hono(), new Hono().use((_, next) => next())]) {
    expect((await app.get("/", route).request("/")).headers.getSetCookie()).toEqual(["id=1; Path=/", "b=2"]);
  }
});
