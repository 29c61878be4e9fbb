import { once } from "node:events";
import { createServer, get } from "node:http";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { serve } from "@hono/node-server";
import express from "express";
import fastify from "fastify";
import { Hono } from "hono";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import * as api from "./entries.ts";
import { err, ok, UnauthorizedError } from "./entries.ts";
import { deferred, throwing } from "./outcomes.ts";

const onServerError = vi.fn();
const text = "hello ".repeat(100);
const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

async function addressOf(server) {
  servers.push(server);
  if (!server.listening) await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

const upstream = await addressOf(
  createServer(({ url }, response) => {
    const coding = url.slice(1);
    const body = { gzip: gzipSync, br: brotliCompressSync }[coding]?.(text) ?? Buffer.from(text);
    response.writeHead(203, {
      ...(coding !== "none" && { "content-encoding": coding }),
      "content-length": body.length,
      connection: "x-hop",
      "x-hop": "1",
      "proxy-authenticate": "Basic",
      etag: '"v1"',
      "set-cookie": ["a=1", "b=2"],
    });
    response.end(body);
  }).listen(0, "127.0.0.1"),
);

/** What the route at /stream sends. */
let source;
const bytes = (content) => new TextEncoder().encode(content);

/** Routes, given how the framework's own arguments set a header. Middleware has set Vary and a cookie already. */
const routes = (setHeader) =>
  Object.entries({
    "/proxy/:coding": {
      validate: { params: api.shape({ coding: api.oneOf(["gzip", "br", "none", "custom"]) }) },
      handle: async ({ params }) => ok(await fetch(`${upstream}/${params.coding}`)),
    },
    "/stream": { handle: () => ok(new Response(new ReadableStream(source))) },
    "/headers": {
      handle(_, ...native) {
        setHeader(native, "x-mine", "1");
        setHeader(native, "cache-control", "no-store");
        return ok(1);
      },
      headers: { vary: "Cookie", "set-cookie": "route=1", "cache-control": "private" },
    },
    "/stale": {
      handle(_, ...native) {
        setHeader(native, "content-encoding", "gzip");
        setHeader(native, "content-length", "3");
        setHeader(native, "www-authenticate", "Basic");
        return err(new UnauthorizedError("Sign in"));
      },
    },
  }).map(([path, route]) => [path, { ...route, onServerError }]);

function startExpress() {
  const app = express().use((_, response, next) => (response.vary("Origin").cookie("earlier", "1"), next()));
  for (const [path, route] of routes(([, response], name, value) => response.set(name, value))) {
    app.get(path, api.expressRoute(route));
  }
  return app.use(api.expressErrorHandler({ onServerError })).listen(0, "127.0.0.1");
}

async function startFastify() {
  const app = fastify().setErrorHandler(api.fastifyErrorHandler({ onServerError }));
  app.addHook("onRequest", async (_, reply) => void reply.headers({ vary: "Origin", "set-cookie": "earlier=1" }));
  for (const [path, route] of routes(([, reply], name, value) => reply.header(name, value))) {
    app.get(path, api.fastifyRoute(route));
  }
  await app.listen({ port: 0, host: "127.0.0.1" });
  return app.server;
}

function startHono() {
  const app = new Hono().use((c, next) => (c.header("vary", "Origin"), c.header("set-cookie", "earlier=1"), next()));
  for (const [path, route] of routes(([c], name, value) => c.header(name, value))) app.get(path, api.fetchRoute(route));
  return serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" });
}

const cookiesOf = (headers) => headers.getSetCookie().map((cookie) => cookie.split(";")[0]);

describe.each([
  ["Express", startExpress],
  ["Fastify", startFastify],
  ["Hono", startHono],
])("%s", (name, start) => {
  let address;
  beforeAll(async () => (address = await addressOf(await start())));

  test("adds the route's headers and cookies to those set before", async () => {
    const { headers } = await fetch(`${address}/headers`);
    expect(["vary", "x-mine", "cache-control"].map((it) => headers.get(it))).toEqual([
      "Origin, Cookie",
      "1",
      "private",
    ]);
    expect(cookiesOf(headers)).toEqual(["earlier=1", "route=1"]);
  });

  test("an error drops the length and encoding of the body that it replaces, and keeps a challenge", async () => {
    const response = await fetch(`${address}/stale`);
    expect([response.headers.get("www-authenticate"), (await response.json()).detail]).toEqual(["Basic", "Sign in"]);
  });

  test.each([
    ["gzip", null, null, 'W/"v1"'],
    ["br", null, null, 'W/"v1"'],
    ["none", null, "600", '"v1"'],
    ["custom", "custom", "600", '"v1"'],
  ])("passes on a fetched response whose coding is %s", async (coding, encoding, length, etag) => {
    const response = await fetch(`${address}/proxy/${coding}`);
    const { status, headers } = response;
    expect([status, await response.text(), cookiesOf(headers)]).toEqual([203, text, ["earlier=1", "a=1", "b=2"]]);
    expect(["content-encoding", "etag", "x-hop", "proxy-authenticate"].map((it) => headers.get(it))).toEqual([
      encoding,
      etag,
      null,
      null,
    ]);
    // A server may count a short stream itself.
    expect([length, "600"]).toContain(headers.get("content-length"));
  });

  test("sends the start of a stream before its end, and cancels it when the client leaves", async () => {
    const cancelled = deferred();
    source = { start: (stream) => stream.enqueue(bytes("first")), cancel: cancelled.resolve };
    const reader = (await fetch(`${address}/stream`)).body.getReader();
    expect((await reader.read()).value).toEqual(bytes("first"));
    await reader.cancel();
    await cancelled.promise;
  });

  test("reads an endless stream no faster than the client does", async () => {
    const cancelled = deferred();
    let mebibytes = 0;
    source = {
      pull: (stream) => (++mebibytes < 200 ? stream.enqueue(new Uint8Array(2 ** 20)) : stream.close()),
      cancel: cancelled.resolve,
    };
    const [response] = await once(get(`${address}/stream`), "response");
    await fetch(`${address}/headers`);
    expect(mebibytes).toBeLessThan(50);
    response.destroy();
    await cancelled.promise;
  });

  if (name === "Hono") return;

  test("a stream that breaks is not passed off as whole", async () => {
    let stream;
    source = { start: (controller) => (stream = controller).enqueue(bytes("first")) };
    const response = await fetch(`${address}/stream`);
    stream.error(new Error("reset"));
    await expect(response.text()).rejects.toThrow("terminated");
  });

  test("a stream that breaks at once is a 500, and is reported", async () => {
    onServerError.mockClear();
    source = { pull: throwing(new Error("reset")) };
    expect(await (await fetch(`${address}/stream`)).json()).toMatchObject({ status: 500 });
    expect(onServerError.mock.calls[0][0].cause.message).toBe("reset");
  });

  test("HEAD does not read the stream", async () => {
    const cancelled = deferred();
    source = { cancel: cancelled.resolve };
    expect((await fetch(`${address}/stream`, { method: "HEAD" })).status).toBe(200);
    await cancelled.promise;
  });
});
