import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { catching, err, ok, Option, Result, rethrowing, toError } from "./entries.ts";
import { throwing, thrownBy } from "./outcomes.ts";

describe("toError", () => {
  test("keeps an Error, also one from another realm", () => {
    for (const error of [new RangeError("far"), runInNewContext("new Error('far')")])
      expect(toError(error)).toBe(error);
  });

  test.each([
    ["late", "late"],
    [undefined, "undefined"],
    [null, "null"],
    [Symbol("s"), "Symbol(s)"],
    [{ message: "No row", code: 7 }, "No row"],
    [Object.create(null), "Something that is not an Error was thrown."],
  ])("keeps %o as the cause", (cause, message) => {
    const error = toError(cause);
    expect([error instanceof Error, error.message, error.cause]).toEqual([true, message, cause]);
  });
});

describe.each([
  ["returns true", (thrown) => thrown === "redirect"],
  ["throws", (thrown) => (thrown === "redirect" ? throwing(thrown)() : undefined)],
])("rethrowing, with a test that %s", (_, isRedirect) => {
  test("lets control flow through every try-wrapper", async () => {
    const [redirect, mapError] = [throwing("redirect"), rethrowing(isRedirect, toError)];
    for (const run of [
      () => Result.try(redirect, mapError),
      Result.wrap(redirect, mapError),
      () => ok().tryMap(redirect, mapError),
      () => ok().tryAndThen(redirect, mapError),
      () => Option.try(redirect, mapError),
    ]) {
      expect(thrownBy(run)).toBe("redirect");
    }
    await expect(Result.tryAsync(redirect, mapError)).rejects.toBe("redirect");
    await expect(ok().toAsync().tryMap(redirect, mapError)).rejects.toBe("redirect");
  });

  test("gives the rest to mapError, if there is one", () => {
    const link = catching(URIError, () => "bad link");
    expect(Result.try(throwing("other"), rethrowing(isRedirect))).toEqual(err("other"));
    expect(Result.try(() => decodeURI("%"), rethrowing(isRedirect, link))).toEqual(err("bad link"));
  });
});

test("rethrowing refuses what is no test before anything is thrown", () => {
  expect(() => rethrowing(undefined)).toThrow("takes a function");
});
