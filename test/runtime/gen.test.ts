import ts from "typescript-5.4";
import { describe, expect, test } from "vitest";
import { err, errAsync, none, ok, okAsync, Option, Result, some } from "./entries.ts";
import { nextTurn, thrownBy, unreachable } from "./outcomes.ts";

describe.each([
  ["Result", Result.gen, ok, err("first"), err("second")],
  ["Result.fn, as Result", (body) => Result.fn(body)(), ok, err("first"), err("second")],
  ["Option", Option.gen, some, none, none],
])("%s.gen", (_, gen, unit, failure, laterFailure) => {
  test("gives each step's value", async () => {
    function* sum() {
      return unit((yield* unit(1)) + (yield* unit(2)));
    }
    expect([gen(sum), gen(() => sum()), gen(sum.bind(null))]).toEqual([unit(3), unit(3), unit(3)]);
    expect(
      await gen(async function* () {
        return yield* sum();
      }),
    ).toEqual(unit(3));
  });

  test("an early exit skips catch, and runs using and every finally, also one that fails", async () => {
    const log = [];
    function* body() {
      using resource = { [Symbol.dispose]: () => log.push("using") };
      try {
        try {
          yield* failure;
          log.push(resource);
        } catch {
          log.push("catch");
        } finally {
          log.push("inner");
          yield* laterFailure;
        }
      } finally {
        log.push("outer");
      }
    }
    expect(gen(body)).toBe(failure);
    expect(
      await gen(async function* () {
        return yield* body();
      }),
    ).toBe(failure);
    expect(log).toEqual(["inner", "outer", "using", "inner", "outer", "using"]);
  });

  test("a throw flies", async () => {
    expect(
      thrownBy(() =>
        gen(function* () {
          yield* unit(1);
          throw "bug";
        }),
      ),
    ).toBe("bug");
    await expect(
      gen(async function* () {
        yield* unit(1);
        throw "bug";
      }),
    ).rejects.toBe("bug");
  });

  test("names the mistake in a body that has no star, or returns a bare value", async () => {
    expect(() =>
      gen(function* () {
        yield unit(1);
      }),
    ).toThrow("write yield*, not yield");
    expect(() =>
      gen(function* () {
        return yield* unit(1);
      }),
    ).toThrow("must return");
    await expect(
      gen(async function* () {
        return yield* unit(1);
      }),
    ).rejects.toThrow("must return");
  });
});

test("an async body takes a Result, a ResultAsync and an awaited promise, and gives a ResultAsync", async () => {
  const sum = Result.gen(async function* () {
    return okAsync((yield* ok(1)) + (yield* okAsync(2)) + (yield* await Promise.resolve(ok(3))));
  });
  expect(await sum.map(String)).toEqual(ok("6"));
});

test("an async early exit waits for await using", async () => {
  const log = [];
  const result = await Result.gen(async function* () {
    await using connection = { [Symbol.asyncDispose]: () => nextTurn().then(() => log.push("closed")) };
    yield* errAsync("down");
    return unreachable(connection);
  });
  expect([result, log]).toEqual([err("down"), ["closed"]]);
});

test.each(["ES5", "ES2017"])("a body that is compiled down to %s works the same", async (target) => {
  const source = `
    const log = [];
    const sync = Result.gen(function* () {
      try { return ok(yield* err(yield* ok(1))); } finally { log.push("sync"); }
    });
    const later = Result.gen(async function* () {
      try { return ok(yield* errAsync((yield* ok(1)) + (yield* okAsync(2)))); } finally { log.push("async"); }
    });
    later.then((settled) => done([sync, settled, log]));`;
  const compiled = ts.transpile(source, { target: ts.ScriptTarget[target], downlevelIteration: true });
  const outcome = await new Promise((done) => {
    const scope = { Result, ok, err, okAsync, errAsync, done };
    new Function(...Object.keys(scope), compiled)(...Object.values(scope));
  });
  expect(outcome).toEqual([err(1), err(3), ["sync", "async"]]);
});

test("Result.gen says what to do with an Option", () => {
  expect(() =>
    Result.gen(function* () {
      return ok(yield* none);
    }),
  ).toThrow("okOr");
});

describe("Result.fn", () => {
  const half = (n) => (n % 2 === 0 ? ok(n / 2) : err("odd"));

  test("passes on the arguments and this, and starts afresh on each call", async () => {
    const account = {
      base: 100,
      add: Result.fn(function* (a, b) {
        return ok(this.base + (yield* half(a)) + (yield* half(b)));
      }),
      addLater: Result.fn(async function* (a) {
        return ok(this.base + (yield* half(a).toAsync()));
      }),
    };
    expect([account.add(2, 3), account.add(2, 4)]).toEqual([err("odd"), ok(103)]);
    expect(await Promise.all([account.addLater(2).map(String), account.addLater(3)])).toEqual([ok("101"), err("odd")]);
  });

  test("names itself in a mistake", () => {
    const bare = Result.fn(function* () {
      return yield* ok(1);
    });
    expect(bare).toThrow("The body of Result.fn must return a Result");
    expect(() => Result.fn(ok(1))).toThrow("Result.fn takes a generator function.");
  });
});
