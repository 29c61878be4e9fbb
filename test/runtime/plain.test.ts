import assert from "node:assert";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { expect, test } from "vitest";
import { err, none, NotFoundError, ok, okAsync, Result, some, TaggedError } from "./entries.ts";

class OutOfStock extends TaggedError("OutOfStock", { category: "conflict" }) {}
const errors = [OutOfStock, NotFoundError, AggregateError];
const crossed = (result) => Result.fromPlain(structuredClone(Result.toPlain(result)), { errors });

test("a worker gives back a failure with its class, tag, fields, Dates and causes", async () => {
  const echo = 'const { parentPort, workerData } = require("node:worker_threads"); parentPort.postMessage(workerData);';
  const cause = new AggregateError([new NotFoundError("No shelf")], "Nowhere");
  const sent = err(new OutOfStock("None left", { until: new Date(5), count: 2n, cause }));
  const [message] = await once(new Worker(echo, { eval: true, workerData: Result.toPlain(sent) }), "message");

  expect(message.error).toMatchObject({ _tag: "OutOfStock", message: "None left", until: new Date(5) });
  expect(message.error).not.toHaveProperty("stack");
  const revived = Result.fromPlain(message, { errors });
  expect(revived).toStrictEqual(sent);
  expect(revived.error.cause.errors[0]).toBeInstanceOf(NotFoundError);
});

test("whatever is nested comes back as it was, also data that looks like our marks", () => {
  const key = fc.constantFrom("a", "ok", "value", "$error", "$resultwise", "$$resultwise", "__proto__");
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(undefined, null, true, 1n, NaN, "Error", "Result", new Date(0), none),
      fc.tuple(fc.constantFrom(ok, err, some), tie("value")).map(([make, inner]) => make(inner)),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.array(fc.tuple(key, tie("value")), { maxLength: 3 }).map(Object.fromEntries),
      tie("value").map((inner) => new Map([["key", new Set([inner])]])),
      tie("value").map((inner) => new OutOfStock("None left", { metadata: { inner } })),
    ),
  }));
  fc.assert(
    fc.property(value, (payload) =>
      assert.deepStrictEqual([crossed(ok(payload)), crossed(err(payload))], [ok(payload), err(payload)]),
    ),
    { seed: 13, numRuns: 300 },
  );
});

test("a success is just ok and value, and an instance of another class is left to the transport", () => {
  const url = new URL("https://example.com");
  expect(Result.toPlain(ok({ id: 1 }))).toStrictEqual({ ok: true, value: { id: 1 } });
  expect(Result.toPlain(ok([url])).value[0]).toBe(url);
});

test("keeps a cycle, and goes to any depth", () => {
  const error = new OutOfStock("loop");
  error.result = err(error);
  const revived = crossed(err(error)).error;
  expect(revived.result.error).toBe(revived);

  let deep = "root";
  for (let depth = 0; depth < 20_000; depth++) deep = some(deep);
  let inner = Result.fromPlain(Result.toPlain(ok(deep))).value;
  while (inner.some) inner = inner.unwrap();
  expect(inner).toBe("root");
});

test("each direction names what it was given by mistake", () => {
  expect(() => Result.toPlain(okAsync(1))).toThrow("a promise. Await it first");
  expect(() => Result.fromPlain(undefined)).toThrow("Expected what Result.toPlain gives, but got Undefined.");
  expect(() => Result.fromPlain(new Response())).toThrow("but got Response.");
});

test("a ResultAsync works behind a Proxy", async () => {
  const proxied = new Proxy(okAsync(1), {});
  expect([await proxied, await proxied.map(String), await proxied.zip(proxied).finally(() => {})]).toEqual([
    ok(1),
    ok("1"),
    ok([1, 1]),
  ]);
  expect(JSON.stringify(okAsync(1))).toBe("{}");
});
