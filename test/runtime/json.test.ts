import { describe, expect, test } from "vitest";
import { err, none, ok, Result, some, TaggedError, ValidationError } from "./entries.ts";
// Users keep this JSON. Add to the file, and never change what is in it.
import stored from "./stored-results.json";

class OutOfStock extends TaggedError("OutOfStock", { category: "conflict" }) {}
const written = (value) => JSON.parse(JSON.stringify(value));

const cause = new Error("Count is 0", { cause: "root" });
const originals = {
  value: ok({ id: 1 }),
  "no value": ok(),
  null: ok(null),
  "text error": err("late"),
  "plain object": err({ name: "Ada", message: "not an Error" }),
  Error: err(new TypeError("Bad type")),
  "tagged error with a cause": err(
    new OutOfStock("None left", { sku: "A-1", code: "stock", metadata: { shelf: 3 }, cause }),
  ),
  aggregate: err(new AggregateError([new Error("One"), "two"], "Both")),
  "list of errors": err([new ValidationError("Bad", { issues: [{ path: ["lines", 0], message: "Empty" }] })]),
};

describe.each(Object.entries(stored))("the stored form of %s", (name, json) => {
  test("is what is written", () => {
    expect(JSON.stringify(originals[name])).toBe(JSON.stringify(json));
  });

  test("opens, as text or parsed, and is written again unchanged", () => {
    const errors = [OutOfStock, ValidationError, TypeError, AggregateError];
    expect(Result.fromJSON(json, { errors })).toEqual(originals[name]);
    expect(written(Result.fromJSON(JSON.stringify(json)))).toEqual(json);
  });
});

test("an error whose class is not given is an Error with the same name and tag, and no false stack", () => {
  const { error } = Result.fromJSON(stored["tagged error with a cause"]);
  expect([error instanceof Error, error instanceof OutOfStock, error.cause instanceof Error]).toEqual([
    true,
    false,
    true,
  ]);
  expect([error.name, error._tag, error.stack]).toEqual(["OutOfStock", "OutOfStock", "OutOfStock: None left"]);
});

test("a tagged error has the same form outside a Result", () => {
  const name = "tagged error with a cause";
  expect(written(originals[name].error)).toEqual(stored[name].error);
});

test.each([
  ['{ "$type": "ok", "value": 1 }', ok(1)],
  ['{ "$type": "ok" }', ok()],
  ['{ "$type": "err", "error": "late" }', err("late")],
  ['{ "$type": "err", "Error": "late" }', err("late")],
])("reads .NET's %s", (json, expected) => {
  expect(Result.fromJSON(json)).toStrictEqual(expected);
});

test.each(["", "{", "null", "[]", "5", '{"ok":1}', '{"ok":true,"data":1}', '{"$type":"ok","a":1,"b":2}', undefined])(
  "refuses %s",
  (json) => {
    const { error } = Result.fromJSON(json);
    expect(error).toBeInstanceOf(SyntaxError);
    expect(error.message).toMatch(/^Not a stored Result: /);
  },
);

test("an Option is its value or null", () => {
  expect(written([some(1), none, some(new Date(0)), some(err("e"))])).toEqual([
    1,
    null,
    "1970-01-01T00:00:00.000Z",
    { ok: false, error: "e" },
  ]);
});

describe("an error that JSON cannot hold", () => {
  test("has a BigInt written as text", () => {
    expect(written(err(new OutOfStock("", { count: 2n ** 64n }))).error.count).toBe("18446744073709551616");
  });

  test("has a cycle cut, also one through a Result or an Option", () => {
    const error = new OutOfStock("loop");
    Object.assign(error, { cause: error, result: err(error), option: some(error) });
    const cut = "[Omitted]";
    expect(written(err(error)).error).toMatchObject({ cause: cut, result: { error: cut }, option: cut });
  });

  test("ends on a dense cycle", () => {
    const nodes = Array.from({ length: 40 }, () => ({}));
    for (const node of nodes) node.others = [...nodes];
    expect(JSON.stringify(err(nodes)).length).toBeLessThan(100_000);
  });

  test("keeps an object that is merely used twice", () => {
    const shared = { id: 1 };
    expect(written(err([shared, shared])).error).toEqual([shared, shared]);
  });

  test("keeps 64 levels of a very deep chain", () => {
    let deep = { cause: "root" };
    for (let depth = 0; depth < 100_000; depth++) deep = { cause: deep };
    expect(JSON.stringify(err(deep)).match(/cause/g)).toHaveLength(64);
  });
});

test("very deep stored data opens", () => {
  expect(Result.fromJSON(`{"ok":false,"error":${"[".repeat(100_000)}${"]".repeat(100_000)}}`).error.length).toBe(1);
});

test("__proto__ in stored data stays a field", () => {
  const json = '{"ok":false,"error":{"$error":true,"name":"E","message":"","__proto__":{"__proto__":{"admin":true}}}}';
  const result = Result.fromJSON(json);
  expect([result.error instanceof Error, result.error.admin, {}.admin]).toEqual([true, undefined, undefined]);
  expect(JSON.stringify(result)).toBe(json);
});
