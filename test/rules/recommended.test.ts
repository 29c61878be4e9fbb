import { describe, expect, it } from "vitest";
import { testMarkedFiles } from "../support/marked.ts";

const files = {
  "neverthrow.ts": `
    import { fromPromise, type Result, type ResultAsync } from "neverthrow";
    declare const now: Result<string, Error>, later: ResultAsync<string, Error>, pending: Promise<1>;
    export const a = (): Result<string, Error> => now.andTee((text) => JSON.parse(text)).andTee(JSON.parse);
    export const b = (): ResultAsync<string, Error> => later.orTee(async ({ message }) => JSON.parse(message));
    export const c = () => now.andTee(async (text) => JSON.parse(text)); // wrap-throwing-call
    export const d = () => fromPromise(pending, (cause) => { throw cause; }); // no-throw-in-result
    export const e = () => fromPromise(pending, (cause) => JSON.parse(String(cause))); // wrap-throwing-call
    export const f = () => fromPromise(pending, (cause) => { if (cause instanceof RangeError) return cause; throw cause; });`,
  "byethrow.ts": `
    import { R } from "@praha/byethrow";
    export const a = (text: string) => R.try({ try: () => JSON.parse(text) as 1, catch: () => "syntax" });
    export const b = (text: string) => R.try({ safe: true, try: () => JSON.parse(text) as 1 }); // wrap-throwing-call`,
  "folds.ts": `
    import { Ok, type Result } from "oxide.ts";
    import { Result as Better } from "better-result";
    import * as myth from "true-myth/result";
    declare const text: Result<string, Error>, better: Better<1, Error>, mythical: myth.Result<1, Error>;
    export const a = (): Result<unknown, Error> => Ok(text.mapOrElse(() => 0, (each) => JSON.parse(each))); // wrap-throwing-call
    export const b = () => text.mapOr(0, (each) => JSON.parse(each));
    export function c() { const all = Better.all([better]); return all.isOk() ? better.unwrap() : 0; }
    export const d = () => myth.tryOrElse(() => "syntax", () => JSON.parse(String(mythical.isOk)) as 1);`,
  "panic.ts": `
    import { Panic, Result } from "better-result";
    Result.try({ try: () => 1, catch: (cause) => cause });
    function passOn(cause: unknown) { if (Panic.is(cause)) throw cause; }
    export function a(cause: unknown): Result<1, unknown> { passOn(cause); return Result.err(cause); }
    export function b(cause: unknown): Result<1, unknown> { if (Panic.is(cause)) throw cause; return Result.err(cause); }
    export function c(cause: unknown): Result<1, unknown> { if (cause) throw cause; return Result.ok(1); } // no-throw-in-result`,
  "iterators.ts": `
    /// <reference lib="esnext" />
    import { ok } from "resultwise";
    export const read = async (texts: Set<string>) =>
      ok(await Promise.all(texts.values().map(async (text) => JSON.parse(text) as 1))); // wrap-throwing-call`,
  "fn.ts": `
    import { ok, Result } from "resultwise";
    export const parse = Result.fn(function* (text: string) {
      return ok(JSON.parse(text) as 1); // wrap-throwing-call
    });
    export const make = (): Result<1, never> => { void Result.fn(function* () { return ok(1); }); return ok(1); };
    declare function save(): Result<void, "full">;
    export const both = Result.fn(function* () {
      save(); // no-floating-result propagate
      return ok();
    });`,
  "arrange.test.ts": `
    import { fromPromise, ok, type Result } from "neverthrow";
    declare function add(): Result<void, Error>;
    declare const expect: any;
    add();
    export const stub = ok(null);
    export const double = (text: string) => { if (!text) throw new RangeError(); return ok(decodeURI(text)); };
    export const captured = fromPromise(Promise.resolve(add()), String);
    expect(add()).toBeTruthy(); // no-misused-result`,
  "accepted.ts": `
    import { ok, type Result } from "neverthrow";
    export const unit = () => ok(undefined);
    export const declared = (): Result<1 | null, Error> => ok(null); // no-ok-null
    export const inferred = () => ok(null); // no-ok-null
    export const value = declared()._unsafeUnwrap(); // no-unchecked-unwrap`,
  "unit.ts": `
    import { ok } from "neverthrow";
    export const unit = () => ok(undefined);
    export const empty = () => ok(null); // no-ok-null`,
};

describe("the presets, with what each library does to a callback", () => {
  const lint = testMarkedFiles(files);

  it("keeps under strict what recommended drops", () => {
    const rulesIn = (name) => lint(name, { preset: "strict" }).map(({ rule }) => rule);
    expect(rulesIn("arrange.test.ts")).toEqual([
      "no-floating-result",
      "no-ok-null",
      "no-throw-in-result",
      "wrap-throwing-call",
      "no-nested-result",
      "typed-errors",
      "no-misused-result",
    ]);
    expect(rulesIn("unit.ts").filter((rule) => rule === "no-ok-null")).toHaveLength(2);
  });

  it("names a setting that accepts a finding, and nothing more", () => {
    const [declared, inferred] = lint("accepted.ts");
    expect(inferred.acceptedBy).toBeUndefined();
    expect(lint("accepted.ts", declared.acceptedBy.setting).map(({ line }) => line)).toEqual([3, 4]);
    const unwrap = lint("accepted.ts").at(-1);
    expect(lint("accepted.ts", unwrap.acceptedBy.setting).map(({ line }) => line)).toEqual([2, 3]);
  });
});
