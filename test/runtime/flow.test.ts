import { describe, expect, test, vi } from "vitest";
import {
  backgroundGroup,
  compose,
  err,
  errAsync,
  handler,
  keepWarnings,
  lazy,
  ok,
  okAsync,
  okWithWarnings,
  UnexpectedError,
} from "./entries.ts";
import { deferred, nextTurn, throwing, unreachable } from "./outcomes.ts";

test("compose passes values on, and stops at the first error", async () => {
  const add = (a, b) => ok(a + b);
  const double = (n) => ok(n * 2);
  expect(compose(add, double, double)(1, 2)).toEqual(ok(12));
  expect(compose(add, err, unreachable)(1, 2)).toEqual(err(3));
  expect(await compose(add, async (n) => double(n), double)(1, 2).map(String)).toEqual(ok("12"));
  expect(await compose(errAsync, unreachable)("e")).toEqual(err("e"));
});

describe.each([
  ["synchronous", (run) => run],
  ["asynchronous", (run) => async () => run()],
])("lazy, with %s work", (_, lift) => {
  const work = (first) => vi.fn(() => ok("later")).mockImplementationOnce(first);

  test("runs once, on the first call", async () => {
    const run = work(() => ok("first"));
    const get = lazy(lift(run));
    expect(run).not.toHaveBeenCalled();
    expect([...(await Promise.all([get(), get()])), await get()]).toEqual(Array(3).fill(ok("first")));
  });

  test.each([
    [undefined, err("e")],
    [false, ok("later")],
  ])("with keepFailure %s", async (keepFailure, second) => {
    const get = lazy(lift(work(() => err("e"))), { keepFailure });
    expect([await get(), await get()]).toEqual([err("e"), second]);
  });

  test("does not remember a throw", async () => {
    const get = lazy(lift(work(throwing("bug"))));
    await expect(async () => get()).rejects.toBe("bug");
    expect(await get()).toEqual(ok("later"));
  });
});

test("warnings accumulate along a chain, until a failure", async () => {
  const start = okWithWarnings(1, ["a"]);
  const chain = start
    .andThen(keepWarnings((n) => ok(n + 1)))
    .toAsync()
    .andThen(keepWarnings(async (n) => okWithWarnings(n * 2, ["b", "c"])));
  expect(JSON.stringify(await chain.unwrap())).toBe('{"value":4,"warnings":["a","b","c"]}');
  expect(await chain.andThen(keepWarnings(err))).toEqual(err(4));
  expect(start.value.warnings).toEqual(["a"]);
});

describe("a background group", () => {
  test("reports failures, rejections and work that gives no Result", async () => {
    const errors = [];
    const group = backgroundGroup({ onError: (error) => errors.push(error) });
    for (const work of [ok(1), okAsync(1), err("e"), Promise.reject("bug"), Promise.resolve(5)]) group.add(work);
    expect(await group.drain()).toEqual(ok());
    const unexpected = errors.filter((error) => error instanceof UnexpectedError).map(({ cause }) => String(cause));
    expect([errors.length, errors[0]]).toEqual([3, "e"]);
    expect(unexpected).toEqual(["bug", "TypeError: Expected a Result, but got Number."]);
  });

  test("drains only when work added meanwhile, and its report, have ended", async () => {
    const [first, second, report] = [deferred(), deferred(), deferred()];
    const group = backgroundGroup({ onError: () => report.promise });
    const drained = vi.fn();
    group.add(first.promise);
    group.drain().tap(drained);
    group.add(second.promise);
    const states = [];
    for (const gate of [first, second, report]) {
      gate.resolve(gate === first ? ok() : err("e"));
      await nextTurn();
      states.push([group.size, drained.mock.calls.length]);
    }
    expect(states).toEqual([
      [1, 0],
      [1, 0],
      [0, 1],
    ]);
    expect(await group.drain()).toEqual(ok());
  });

  test("needs somewhere to report", () => {
    expect(() => backgroundGroup({})).toThrow("needs an onError function");
  });
});

test("handler spreads a loaded tuple, passes anything else whole, and stops at a failed load", async () => {
  const handle = (...args) => ok(args);
  expect(await handler({ load: async () => ok([1, 2]), handle })("m")).toEqual(ok(["m", 1, 2]));
  expect(await handler({ load: () => ok("text"), handle })("m")).toEqual(ok(["m", "text"]));
  expect(await handler({ load: errAsync, handle: unreachable })("m")).toEqual(err("m"));
});
