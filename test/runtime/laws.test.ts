import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { err, none, ok, okAsync, Result, some } from "./entries.ts";

const payload = fc.oneof(fc.integer(), fc.string(), fc.constantFrom(null, undefined), fc.array(fc.integer()));
const result = fc.oneof(payload.map(ok), payload.map(err));
const option = fc.oneof(payload.map(some), fc.constant(none));
const transform = fc.func(payload);

/** Checks that the two things that a law gives are equal, once awaited. */
function law(name, arbitraries, sides) {
  test(name, async () => {
    const holds = async (...inputs) => {
      const [left, right] = await Promise.all(sides(...inputs));
      expect(left).toStrictEqual(right);
    };
    await fc.assert(fc.asyncProperty(...arbitraries, holds), { seed: 2026, numRuns: 200 });
  });
}

describe.each([
  ["Result", result, ok, "map", "andThen"],
  ["the error side of Result", result, err, "mapErr", "orElse"],
  ["ResultAsync", result.map((it) => it.toAsync()), okAsync, "map", "andThen"],
  ["Option", option, some, "map", "andThen"],
])("%s", (_, container, unit, map, bind) => {
  const step = fc.func(container);
  law("functor identity", [container], (m) => [m[map]((x) => x), m]);
  law("functor composition", [container, transform, transform], (m, f, g) => [
    m[map](f)[map](g),
    m[map]((x) => g(f(x))),
  ]);
  law("left identity", [payload, step], (x, f) => [unit(x)[bind](f), f(x)]);
  law("right identity", [container], (m) => [m[bind](unit), m]);
  law("associativity", [container, step, step], (m, f, g) => [m[bind](f)[bind](g), m[bind]((x) => f(x)[bind](g))]);
  law("map is a step that cannot fail", [container, transform], (m, f) => [m[map](f), m[bind]((x) => unit(f(x)))]);
});

describe("the ways to sequence agree", () => {
  const results = fc.array(fc.oneof({ weight: 4, arbitrary: payload.map(ok) }, payload.map(err)));
  const folded = (list) => list.reduce((all, next) => all.andThen((xs) => next.map((x) => [...xs, x])), ok([]));
  function* collect(list) {
    const values = [];
    for (const member of list) values.push(yield* member);
    return ok(values);
  }

  law("all", [results], (list) => [Result.all(list), folded(list)]);
  law("gen", [results], (list) => [Result.gen(() => collect(list)), folded(list)]);
  law("traverse", [results, fc.integer({ min: 1, max: 5 })], (list, concurrency) => [
    Result.traverse(list, async (member) => member, { concurrency }),
    folded(list),
  ]);
  law("swap twice", [result], (m) => [m.swap().swap(), m]);
  law("JSON", [fc.jsonValue(), fc.constantFrom(ok, err)], (value, side) => [
    Result.fromJSON(JSON.stringify(side(value))),
    side(JSON.parse(JSON.stringify(value))),
  ]);
});
