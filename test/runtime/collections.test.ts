import { describe, expect, test, vi } from "vitest";
import { err, errAsync, none, ok, okAsync, Option, Page, Result, ResultAsync, some } from "./entries.ts";
import { deferred, nextTurn, unreachable } from "./outcomes.ts";

describe.each([Result.all, Result.allErrors, Result.merge, ResultAsync.all])("every value (%#)", (collect) => {
  test("keeps the shape", async () => {
    expect(await collect([])).toEqual(ok([]));
    expect(await collect([ok(1), ok("a")])).toEqual(ok([1, "a"]));
    expect(await collect({ b: ok(1), a: ok(2) })).toEqual(ok({ b: 1, a: 2 }));
  });

  test("treats __proto__ as any other key", async () => {
    const { value } = await collect({ ["__proto__"]: ok({ admin: true }) });
    expect([value.admin, Object.keys(value)]).toEqual([undefined, ["__proto__"]]);
  });

  test.each([new Set([err(1)]), new Map([[1, err(1)]]), errAsync(1), null])("refuses %s", (collection) => {
    expect(() => collect(collection)).toThrow(/^Expected an array or a record, but got (Set|Map|Promise|Null)\.$/);
  });
});

test("each collector reports failures in its own way", () => {
  const mixed = [ok(1), err("a"), ok(2), err("b")];
  expect(Result.all(mixed)).toEqual(err("a"));
  expect(Result.allErrors(mixed)).toEqual(err(["a", "b"]));
  expect(Result.merge(mixed)).toEqual(err([none, some("a"), none, some("b")]));
  expect(Result.merge({ x: ok(1), y: err("a") })).toEqual(err({ x: none, y: some("a") }));
  expect(Result.partition(mixed)).toEqual({ values: [1, 2], errors: ["a", "b"] });
  expect([Result.any(mixed), Result.any([err("a"), err("b")]), Result.any([])]).toEqual([
    ok(1),
    err(["a", "b"]),
    err([]),
  ]);
});

test.each(["all", "allErrors", "merge", "partition", "any"])("%s does not take a non-Result for a failure", (name) => {
  expect(() => Result[name]([okAsync(1)])).toThrow("Expected a Result, but got a promise");
  expect(() => Result[name]([5])).toThrow("Expected a Result, but got Number.");
});

test("any reads no further than the first success", () => {
  function* sources() {
    yield ok(1);
    unreachable();
  }
  expect(Result.any(sources())).toEqual(ok(1));
});

test("ResultAsync.all takes every kind, and gives the first error by position", async () => {
  expect(await ResultAsync.all([ok(1), okAsync(2), Promise.resolve(ok(3))])).toEqual(ok([1, 2, 3]));
  expect(await ResultAsync.all([nextTurn().then(() => err("slow")), err("quick")])).toEqual(err("slow"));
});

describe("traverse", () => {
  test.each([
    [undefined, 1],
    [3, 3],
    [Infinity, 10],
  ])("with concurrency %s runs %i at once", async (concurrency, most) => {
    const counts = [];
    let running = 0;
    async function step(item, index) {
      counts.push(++running);
      await nextTurn();
      running--;
      return ok(item + index);
    }
    const result = await Result.traverse("abcdefghij", step, { concurrency });
    expect([result.value.join(""), Math.max(...counts)]).toEqual(["a0b1c2d3e4f5g6h7i8j9", most]);
  });

  test("after a failure starts nothing, waits for what runs, and gives the earliest item's error", async () => {
    const slow = deferred();
    const step = vi.fn((item) => item);
    const traversal = Result.traverse([slow.promise, errAsync("second"), ok(3)], step, { concurrency: 2 });
    await nextTurn();
    slow.resolve(err("first"));
    expect(await traversal).toEqual(err("first"));
    expect(step).toHaveBeenCalledTimes(2);
  });

  test("a throw rejects, even beside a failure", async () => {
    const traversal = Result.traverse([errAsync("e"), Promise.reject("bug")], (item) => item, { concurrency: 2 });
    await expect(traversal).rejects.toBe("bug");
  });

  test.each([0, -1, 1.5, NaN, "2"])("refuses a concurrency of %s", (concurrency) => {
    expect(() => Result.traverse([], ok, { concurrency })).toThrow("concurrency must be a whole number of at least 1");
  });
});

// Anything quadratic would take hours at this size, and anything recursive would overflow the stack.
describe("a million elements", () => {
  const numbers = Array.from({ length: 1_000_000 }, (_, index) => index);
  function* collect() {
    const values = [];
    for (const n of numbers) values.push(yield* ok(n));
    return ok(values);
  }

  test.each([
    ["all", () => Result.all(numbers.map(ok))],
    ["allErrors", () => Result.allErrors(numbers.map(err)).swap()],
    ["Option.all", () => Option.all(numbers.map(some))],
    ["traverse", () => Result.traverse(numbers, ok)],
    ["asynchronous traverse", () => Result.traverse(numbers, async (n) => ok(n), { concurrency: 8 })],
    ["gen", () => Result.gen(collect)],
    [
      "asynchronous gen",
      () =>
        Result.gen(async function* () {
          const values = [];
          for (const n of numbers) values.push(yield* ok(n));
          return ok(values);
        }),
    ],
  ])("%s", async (_, run) => {
    const { value } = await run();
    expect([value.length, value.every((n, index) => n === index)]).toEqual([numbers.length, true]);
  });
});

describe("Page", () => {
  const counts = { page: 2, pageSize: 2, totalItems: 5 };
  const page = new Page(["1", "2"], counts);

  test("works out its neighbours", () => {
    expect({ ...page }).toEqual({ items: ["1", "2"], ...counts, totalPages: 3, hasPrevious: true, hasNext: true });
    const empty = new Page([], { page: 1, pageSize: 2, totalItems: 0 });
    expect(empty).toMatchObject({ totalPages: 0, hasPrevious: false, hasNext: false });
  });

  test("is mapped and bound item by item", () => {
    expect(page.map(parseInt)).toEqual(new Page([1, 2], counts));
    expect(page.andThen((item) => ok(Number(item)))).toEqual(ok(new Page([1, 2], counts)));
    expect(page.andThen(err)).toEqual(err("1"));
  });

  test.each([{ page: 0 }, { pageSize: 0 }, { totalItems: -1 }, { page: 1.5 }])("refuses %j", (wrong) => {
    expect(() => new Page([], { ...counts, ...wrong })).toThrow(`${Object.keys(wrong)[0]} must be a whole number`);
  });
});
