import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import * as api from "./entries.ts";
import { catchTag, context, err, errAsync, formatError, match, matchError, ok, TaggedError } from "./entries.ts";
import { thrownBy, unreachable } from "./outcomes.ts";

const { ConflictError, NotFoundError, ValidationError } = api;
class OutOfStock extends TaggedError("OutOfStock", { category: "conflict", code: "stock", severity: "info" }) {}

describe("TaggedError", () => {
  test("makes a real Error with a tag, defaults and fields", () => {
    const error = new OutOfStock("None left", { sku: "A", cause: "why", metadata: { shelf: 1 }, severity: "warning" });
    expect(error).toBeInstanceOf(Error);
    expect([error.name, error.message, error.cause]).toEqual(["OutOfStock", "None left", "why"]);
    expect(error.stack).toMatch(/^OutOfStock: None left\n/);
    expect({ ...error }).toEqual({
      _tag: "OutOfStock",
      category: "conflict",
      code: "stock",
      severity: "warning",
      sku: "A",
      metadata: { shelf: 1 },
    });
    expect("cause" in new OutOfStock("None left")).toBe(false);
  });

  test("fields cannot replace the tag, the message or the prototype", () => {
    const fields = JSON.parse('{ "__proto__": { "admin": true }, "_tag": "X", "message": "X", "category": "domain" }');
    const error = new OutOfStock("None left", fields);
    expect(error).toBeInstanceOf(OutOfStock);
    expect([error.admin, error._tag, error.message, error.category]).toEqual([
      undefined,
      "OutOfStock",
      "None left",
      "conflict",
    ]);
  });

  test.each(Object.keys(api).filter((name) => /.Error$/.test(name) && api[name].tag))("%s", (name) => {
    const error = new api[name]("message", { code: "c" });
    expect([error._tag, error.name, error.message, error.code]).toEqual([name, name, "message", "c"]);
    expect(Object.keys(api).filter((other) => api[other].tag && error instanceof api[other])).toEqual([name]);
  });

  test("instanceof tells a ready-made class from a subclass and from a namesake", () => {
    class NoSuchUser extends NotFoundError {}
    class Namesake extends TaggedError("NotFoundError") {}
    const values = [new NotFoundError(""), new NoSuchUser(""), new Namesake(""), null, "NotFoundError"];
    expect(values.map((it) => it instanceof NotFoundError)).toEqual([true, true, false, false, false]);
    expect(values.map((it) => it instanceof NoSuchUser)).toEqual([false, true, false, false, false]);
  });
});

describe("formatError", () => {
  test("prints causes, issues and aggregated errors as a tree", () => {
    const invalid = new ValidationError("Bad", {
      issues: [{ path: ["a", 0], message: "Too short" }],
      cause: { n: 1n },
    });
    const both = new AggregateError([invalid, new OutOfStock("None left")], "Two failed");
    expect(formatError(err(both).mapErr(context("importing")).error).split("\n")).toEqual([
      "importing",
      "└─ AggregateError: Two failed",
      "   ├─ ValidationError: Bad",
      "   │  ├─ a.0: Too short",
      '   │  └─ {"n":"1"}',
      "   └─ OutOfStock [stock]: None left",
    ]);
  });

  test("ends on a cycle and on a very deep chain", () => {
    const loop = new Error("loop");
    loop.cause = loop;
    expect(formatError(loop)).toBe("Error: loop\n└─ Error: loop (shown above)");
    let deep = new Error("root");
    for (let depth = 0; depth < 20_000; depth++) deep = new Error("link", { cause: deep });
    expect(formatError(deep).split("\n").slice(33)).toEqual([expect.stringContaining("deeper causes omitted")]);
  });

  test.each([
    [undefined, "undefined"],
    [null, "null"],
    [5n, "5"],
    [Symbol("s"), "Symbol(s)"],
    [Object.create(null), "{}"],
    [runInNewContext("new TypeError('other realm')"), "TypeError: other realm"],
    [new Error("a\nforged \u001b[31m"), "Error: a\\nforged \\u001b[31m"],
  ])("takes anything (%#)", (thrown, expected) => {
    expect(formatError(thrown)).toBe(expected);
  });
});

describe("matching", () => {
  const missing = new NotFoundError("No such user");

  test("match finds the arm by _tag, by another key, or by the value itself", () => {
    expect(match(missing, { NotFoundError: (error) => error, _: unreachable })).toBe(missing);
    expect(match({ status: 404 }, { 404: () => "gone" }, "status")).toBe("gone");
    expect(match("late", { late: () => 1 })).toBe(1);
  });

  test.each([{ _tag: "constructor" }, { _tag: "__proto__" }, "toString", null, {}])("%j goes to the wildcard", (it) => {
    expect(match(it, { _: () => "rest" })).toBe("rest");
    const thrown = thrownBy(() => match(it, {}));
    expect([thrown.message, thrown.cause]).toEqual([expect.stringContaining("match has no arm for"), it]);
  });

  test("matchError gives the value, or what the arm returns", async () => {
    const arms = { NotFoundError: () => "guest" };
    expect([matchError(ok("ada"), arms), matchError(err(missing), arms)]).toEqual(["ada", "guest"]);
    expect(await matchError(Promise.resolve(err(missing)), arms)).toBe("guest");
  });

  test("catchTag recovers from its tags only", async () => {
    const clash = new ConflictError("Taken");
    expect(catchTag(err(missing), "NotFoundError", ({ message }) => ok(message))).toEqual(ok("No such user"));
    expect(catchTag(err(clash), "NotFoundError", unreachable).error).toBe(clash);
    expect(catchTag(ok(1), "NotFoundError", unreachable)).toEqual(ok(1));
    const recovered = catchTag(errAsync(clash), ["NotFoundError", "ConflictError"], async () => ok(1));
    expect(await recovered.map(String)).toEqual(ok("1"));
  });
});
