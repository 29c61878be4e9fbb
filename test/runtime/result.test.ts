import { AsyncLocalStorage } from "node:async_hooks";
import { describe, expect, test, vi } from "vitest";
import { catching, err, errAsync, none, ok, okAsync, Result, ResultAsync, some, UnwrapError } from "./entries.ts";
import { deferred, nextTurn, throwing, thrownBy, unreachable } from "./outcomes.ts";

const bug = new Error("bug");
const double = (n) => n * 2;
const shout = (text) => `${text}!`;

// Method, arguments, what it gives on ok(2), and what it gives on err("e").
const methods = [
  ["map", [double], ok(4), err("e")],
  ["mapErr", [shout], ok(2), err("e!")],
  ["andThen", [(n) => ok(n + 1)], ok(3), err("e")],
  ["andThen", [(n) => err(n)], err(2), err("e")],
  ["orElse", [(e) => ok(e)], ok(2), ok("e")],
  ["orElse", [(e) => err(shout(e))], ok(2), err("e!")],
  ["or", [ok(9)], ok(2), ok(9)],
  ["ensure", [(n) => n > 1, unreachable], ok(2), err("e")],
  ["ensure", [(n) => n > 5, double], err(4), err("e")],
  ["swap", [], err(2), ok("e")],
  ["zip", [ok("b")], ok([2, "b"]), err("e")],
  ["zip", [err("second")], err("second"), err("e")],
  ["tryMap", [double], ok(4), err("e")],
  ["tryMap", [throwing(bug)], err(bug), err("e")],
  ["tryMap", [throwing("x"), shout], err("x!"), err("e")],
  ["tryAndThen", [(n) => ok(n + 1)], ok(3), err("e")],
  ["tryAndThen", [(n) => err(n), unreachable], err(2), err("e")],
  ["tryAndThen", [throwing("x"), shout], err("x!"), err("e")],
  ["tap", [double], ok(2), err("e")],
  ["tapErr", [shout], ok(2), err("e")],
  ["finally", [() => err("ignored")], ok(2), err("e")],
  ["match", [{ ok: double, err: shout }], 4, "e!"],
  ["unwrapOr", [0], 2, 0],
  ["unwrapOrElse", [shout], 2, "e!"],
  ["toTuple", [], [2, undefined], [undefined, "e"]],
  ["toOption", [], some(2), none],
  ["errorOption", [], none, some("e")],
];

const later = (argument) => {
  if (typeof argument === "function") return async (payload) => argument(payload);
  return Result.is(argument) ? Promise.resolve(argument) : argument;
};

describe.each(methods)("%s (row %#)", (name, args, onOk, onErr) => {
  test("on a Result", () => {
    expect([ok(2)[name](...args), err("e")[name](...args)]).toStrictEqual([onOk, onErr]);
  });

  test.each([
    ["synchronous", args],
    ["asynchronous", args.map(later)],
  ])("on a ResultAsync, with %s arguments", async (_, given) => {
    expect([await okAsync(2)[name](...given), await errAsync("e")[name](...given)]).toStrictEqual([onOk, onErr]);
  });
});

describe("a Result", () => {
  test("has only the members of its side", () => {
    expect([{ ...ok(1) }, { ...ok() }, { ...err("e") }]).toStrictEqual([
      { ok: true, value: 1 },
      { ok: true, value: undefined },
      { ok: false, error: "e" },
    ]);
    expect([ok(0).isOk(), ok(0).isErr(), err(0).isOk(), err(0).isErr()]).toEqual([true, false, false, true]);
  });

  test("is told from things that look like one", () => {
    const others = [null, undefined, 1, { ok: true, value: 1 }, new Response(), okAsync(1), some(1)];
    expect([ok(1), err(1), ...others].filter(Result.is)).toEqual([ok(1), err(1)]);
  });

  test.each([ok, okAsync])("flattens one level (%#)", async (wrap) => {
    expect(await wrap(ok(ok(1))).flatten()).toEqual(ok(ok(1)));
    expect(await wrap(err("inner")).flatten()).toEqual(err("inner"));
    expect(await wrap("outer").swap().flatten()).toEqual(err("outer"));
  });

  test.each([(result) => result, (result) => result.toAsync()])("is observed on the right side (%#)", async (lift) => {
    const seen = [];
    for (const result of [ok(1), err("e")]) {
      await lift(result)
        .tap((value) => seen.push(["tap", value]))
        .tapErr((error) => seen.push(["tapErr", error]))
        .finally((...args) => seen.push(["finally", ...args]));
    }
    expect(seen).toEqual([["tap", 1], ["finally"], ["tapErr", "e"], ["finally"]]);
  });

  test.each([
    [ok(1), ["map", "andThen", "ensure", "tap", "finally"]],
    [err(1), ["mapErr", "orElse", "tapErr", "finally", "unwrapOrElse"]],
  ])("lets a throw in a callback fly (%#)", async (result, names) => {
    for (const name of names) {
      expect(thrownBy(() => result[name](throwing(bug)))).toBe(bug);
      await expect(result.toAsync()[name](throwing(bug))).rejects.toBe(bug);
    }
  });

  test.each([
    [err(bug), "unwrap", "Called unwrap() on an Err"],
    [err(bug), "expect", "my reason"],
    [ok(bug), "unwrapErr", "Called unwrapErr() on an Ok"],
  ])("throws an UnwrapError on the wrong side (%#)", async (result, name, message) => {
    const pending = result.toAsync()[name]("my reason");
    const rejection = await pending.catch((thrown) => thrown);
    for (const thrown of [thrownBy(() => result[name]("my reason")), rejection]) {
      expect(thrown).toBeInstanceOf(UnwrapError);
      expect([thrown.name, thrown.message, thrown.cause]).toEqual(["UnwrapError", message, bug]);
    }
    expect(result.swap()[name]("my reason")).toBe(bug);
    expect(await result.toAsync().swap()[name]("my reason")).toBe(bug);
  });

  test("orThrow throws the error itself", async () => {
    expect([ok(1).orThrow(), await okAsync(1).orThrow()]).toEqual([1, 1]);
    expect(thrownBy(() => err("plain").orThrow())).toBe("plain");
    await expect(errAsync(bug).orThrow()).rejects.toBe(bug);
  });
});

describe("from exceptions", () => {
  test.each([bug, "text", undefined, null, 0, Symbol.iterator])("anything thrown becomes the error: %s", async (it) => {
    expect(Result.try(throwing(it))).toStrictEqual(err(it));
    expect(await Result.tryAsync(throwing(it))).toStrictEqual(err(it));
    expect(await Result.tryAsync(Promise.reject(it))).toStrictEqual(err(it));
  });

  test("tryAsync starts its function at once, and awaits mapError", async () => {
    const run = vi.fn(async () => 1);
    const started = Result.tryAsync(run);
    expect(run).toHaveBeenCalledOnce();
    expect(await started).toEqual(ok(1));
    expect(await Result.tryAsync(throwing("x"), later(shout))).toEqual(err("x!"));
  });

  test("wrap keeps the arguments and the receiver", () => {
    const account = {
      balance: 5,
      take: Result.wrap(function (amount) {
        if (amount > this.balance) throw "overdrawn";
        return this.balance - amount;
      }, shout),
    };
    expect([account.take(2), account.take(9)]).toEqual([ok(3), err("overdrawn!")]);
  });

  test("catching converts by the first row that fits, and lets the rest fly", async () => {
    const [syntax, range] = [new SyntaxError("s"), new RangeError("r")];
    const first = catching(SyntaxError);
    const table = first.or(RangeError, (thrown) => thrown.message).or(Error, () => "any");
    expect([syntax, range, bug].map((it) => Result.try(throwing(it), table))).toEqual([syntax, "r", "any"].map(err));
    expect(thrownBy(() => Result.try(throwing(range), first))).toBe(range);
    await expect(Result.tryAsync(throwing("text"), table)).rejects.toBe("text");
    expect(Result.try(throwing("text"), table.otherwise(shout))).toEqual(err("text!"));
  });

  test("fromNullable fails only for null and undefined", () => {
    for (const value of [0, "", false, NaN]) expect(Result.fromNullable(value, unreachable)).toEqual(ok(value));
    for (const value of [null, undefined]) expect(Result.fromNullable(value, () => "none")).toEqual(err("none"));
  });
});

describe("a ResultAsync", () => {
  test("runs a step later, once, and whether or not it is awaited", async () => {
    const step = vi.fn(double);
    const doubled = okAsync(1).map(step);
    expect(step).not.toHaveBeenCalled();
    await nextTurn();
    expect(step).toHaveBeenCalledOnce();
    expect(await Promise.all([doubled.map(double), doubled.map(String), doubled])).toEqual([ok(4), ok("2"), ok(2)]);
    expect(step).toHaveBeenCalledOnce();
  });

  test("keeps a rejection a rejection, and still runs finally", async () => {
    const cleanUp = vi.fn();
    const chain = ResultAsync.from(Promise.reject(bug)).orElse(unreachable).tryMap(unreachable).finally(cleanUp);
    await expect(chain.unwrapOr(0)).rejects.toBe(bug);
    expect(cleanUp).toHaveBeenCalledOnce();
  });

  test("waits for an observer", async () => {
    const gate = deferred();
    const next = vi.fn();
    const chain = okAsync(1)
      .tap(() => gate.promise)
      .tap(next);
    await nextTurn();
    expect(next).not.toHaveBeenCalled();
    gate.resolve("ignored");
    expect(await chain).toEqual(ok(1));
  });

  test("runs each callback in the async context that added it", async () => {
    const tenant = new AsyncLocalStorage();
    const shared = okAsync(1).map(double);
    const seen = ["a", "b"].map((name) => tenant.run(name, () => shared.map(() => tenant.getStore())));
    expect(await ResultAsync.all(seen)).toEqual(ok(["a", "b"]));
    tenant.disable();
  });

  test("can be 100,000 steps long", async () => {
    let chain = okAsync(0);
    for (let step = 0; step < 100_000; step++) chain = chain.map((n) => n + 1);
    expect(await chain).toEqual(ok(100_000));
  });
});
