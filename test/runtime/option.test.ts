import { expect, test, vi } from "vitest";
import { catching, err, none, ok, Option, some, UnwrapError } from "./entries.ts";
import { throwing, thrownBy, unreachable } from "./outcomes.ts";

const double = (n) => n * 2;
const even = (n) => n % 2 === 0;

// Method, arguments, what it gives on some(2), and what it gives on none.
test.each([
  ["isSome", [], true, false],
  ["isNone", [], false, true],
  ["isSomeAnd", [even], true, false],
  ["isSomeAnd", [(n) => n > 5], false, false],
  ["map", [double], some(4), none],
  ["andThen", [(n) => some(n + 1)], some(3), none],
  ["andThen", [() => none], none, none],
  ["filter", [even], some(2), none],
  ["filter", [(n) => n > 5], none, none],
  ["or", [some(9)], some(2), some(9)],
  ["orElse", [() => some(9)], some(2), some(9)],
  ["zip", [some("b")], some([2, "b"]), none],
  ["zip", [none], none, none],
  ["match", [{ some: double, none: () => 0 }], 4, 0],
  ["unwrapOr", [0], 2, 0],
  ["unwrapOrElse", [() => 0], 2, 0],
  ["okOr", ["missing"], ok(2), err("missing")],
  ["toNullable", [], 2, null],
  ["toArray", [], [2], []],
])("%s (row %#)", (name, args, onSome, onNone) => {
  expect([some(2)[name](...args), none[name](...args)]).toStrictEqual([onSome, onNone]);
});

test("asynchronous steps give a promise on both sides", async () => {
  await expect(some(2).mapAsync(async (n) => double(n))).resolves.toEqual(some(4));
  await expect(some(2).andThenAsync(async () => none)).resolves.toBe(none);
  await expect(none.mapAsync(unreachable)).resolves.toBe(none);
  await expect(none.andThenAsync(unreachable)).resolves.toBe(none);
});

test("observers run on their own side and change nothing", () => {
  const seen = vi.fn(() => "ignored");
  expect([some(1).tap(seen).tapNone(unreachable), none.tap(unreachable).tapNone(seen)]).toEqual([some(1), none]);
  expect(seen.mock.calls).toEqual([[1], []]);
});

test("unwrap and expect throw on none", () => {
  expect([some(1).unwrap(), some(1).expect("why")]).toEqual([1, 1]);
  expect(thrownBy(() => none.unwrap())).toEqual(new UnwrapError("Called unwrap() on None"));
  expect(thrownBy(() => none.expect("why"))).toEqual(new UnwrapError("why"));
});

test("transpose", () => {
  expect([some(ok(1)), some(err("e")), none].map((it) => it.transpose())).toEqual([ok(some(1)), err("e"), ok(none)]);
});

test("the shared none cannot be changed", () => {
  expect(() => Object.assign(none, { some: true })).toThrow(TypeError);
});

test("from and is", () => {
  expect([0, "", false, null, undefined].map(Option.from)).toEqual([some(0), some(""), some(false), none, none]);
  expect([some(1), none, ok(1), [], null, { some: true, value: 1 }].filter(Option.is)).toEqual([some(1), none]);
});

test("try gives none for a throw or for nothing, and can log or refuse the throw", () => {
  const [log, range] = [vi.fn(), new RangeError("r")];
  expect([Option.try(() => 0), Option.try(() => null), Option.try(throwing(range), log)]).toEqual([
    some(0),
    none,
    none,
  ]);
  expect(log).toHaveBeenCalledWith(range);
  expect(thrownBy(() => Option.try(throwing(range), catching(SyntaxError)))).toBe(range);
});

test("all and values", () => {
  expect(Option.all([some(1), some(undefined)])).toStrictEqual(some([1, undefined]));
  expect(Option.all({ a: some(1), b: some(2) })).toEqual(some({ a: 1, b: 2 }));
  expect(Option.all([some(1), none])).toBe(none);
  expect(Option.values(new Set([some(1), none, some(3)]))).toEqual([1, 3]);
});

test.each([
  [[], undefined, [none, none, none]],
  [[undefined], undefined, [some(undefined), some(undefined), some(undefined)]],
  [[1, 2, 3], undefined, [some(1), some(3), none]],
  [[1, 2, 3], even, [some(2), some(2), some(2)]],
  [[1, 2, 4, 5], even, [some(2), some(4), none]],
])("first, last and single of %j", (items, passes, expected) => {
  const picks = [Option.first, Option.last, Option.single];
  expect(picks.map((pick) => pick(Object.freeze(items), passes))).toStrictEqual(expected);
});
