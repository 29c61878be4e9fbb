import { describe, expect, it } from "vitest";
import { libraryFor } from "../../src/analysis/results/file-library.ts";
import { testMarkedFiles } from "../support/marked.ts";
import { contextFor, openProgram, sourceProject } from "../support/project.ts";

const log = "declare function log(value: unknown): void;";

/** The libraries that `peerLibraries` leaves out, since they lack most forms of it. Effect is in test/ecosystem/. */
const files = {
  "fp-ts.ts": `
    import * as A from "fp-ts/Array";
    import * as E from "fp-ts/Either";
    import { pipe } from "fp-ts/function";
    import * as O from "fp-ts/Option";
    import * as TE from "fp-ts/TaskEither";
    ${log}
    declare function save(id?: number): E.Either<Error, number>;
    declare function send(id?: number): TE.TaskEither<Error, number>;
    export function dropped(): E.Either<Error, string> {
      save(); // no-floating-result propagate match
      return E.right("");
    }
    pipe(save(), E.map(String)); // no-floating-result
    pipe(save(), E.mapLeft(log), E.map(String));
    export const thrown = pipe(send(), TE.mapLeft((error) => { if (error.message) throw error; return error; }));
    pipe([1], A.map(String), O.fromNullable);
    send(); // no-floating-result
    await pipe(send(), TE.mapLeft(log)); // no-floating-result
    await send()(); // no-floating-result
    await pipe(send(), TE.map(String))(); // no-floating-result
    await pipe(send(), TE.mapLeft(log))();
    if (E.isLeft(await send()())) log(0);
    if (!save()) log(0); // no-misused-result test-success
    if (O.some(1)) log(0); // no-misused-result test-success
    export const right = (save() as E.Right<number>).right; // no-unchecked-unwrap
    export const nested = pipe(save(), E.map(save)); // no-nested-result
    export const chained = pipe(save(), E.flatMap(save), E.fold(String, String));
    export const tried = (text: string) => E.tryCatch(() => JSON.parse(text) as 1, E.toError);
    export const fetched = (text: string) => TE.tryCatch(async () => JSON.parse(text) as 1, E.toError);
    export const leaks = pipe(send(), TE.map((id) => JSON.parse(String(id).slice(id)) as 1)); // wrap-throwing-call
    export const plain = (text: string) => pipe([text], A.map((each) => JSON.parse(each) as 1));`,
  "purify.ts": `
    import { type Either, EitherAsync, type Maybe, Right } from "purify-ts";
    ${log}
    declare function save(): Either<Error, number>;
    declare function send(): EitherAsync<Error, number>;
    declare const name: Maybe<string>;
    export function dropped(): Either<Error, number> {
      save(); // no-floating-result propagate match
      return Right(save().unsafeCoerce()); // no-unchecked-unwrap propagate match
    }
    export function same(): Either<string, string> {
      save(); // no-floating-result propagate
      return Right("");
    }
    save().ifLeft(log).map(String);
    await send().run(); // no-floating-result
    await send().ifLeft(log).run();
    export function guarded() { const saved = save(); return saved.isLeft() ? 0 : saved.unsafeCoerce(); }
    export const known = name.isJust() ? name.unsafeCoerce() : "";
    export const unknown = name.unsafeCoerce(); // no-unchecked-unwrap match
    export const caught = (text: string) => send().map(() => JSON.parse(text) as 1);
    export const lifted = (text: string) => EitherAsync(async () => JSON.parse(text) as 1);
    export const leaks = (text: string) => save().map(() => JSON.parse(text) as 1); // wrap-throwing-call`,
  "option-t.ts": `
    import { inspectErrForResult } from "option-t/plain_result/inspect";
    import { Result } from "option-t/plain_result/namespace";
    import { Nullable } from "option-t/nullable/namespace";
    import { createOk, isErr, unwrapOk } from "option-t/plain_result/result";
    ${log}
    declare function save(): Result.Result<number, Error>;
    export function dropped(): Result.Result<number, Error> {
      save(); // no-floating-result propagate match
      return createOk(unwrapOk(save())); // no-unchecked-unwrap propagate
    }
    inspectErrForResult(save(), log);
    Result.inspectErr(save(), log);
    Result.map(save(), String); // no-floating-result
    export const second = Result.expectOk(save(), "saved"); // no-unchecked-unwrap
    export function guarded() { const saved = save(); return isErr(saved) ? 0 : unwrapOk(saved); }
    export const tried = (text: string): Result.Result<1, unknown> => Result.tryCatchInto(() => JSON.parse(text) as 1);
    export const other = (text: string | null) => Nullable.map(text, (each) => JSON.parse(each) as 1);`,
  "badrap.ts": `
    import { Result } from "@badrap/result";
    declare function save(): Result<number, RangeError>;
    export function dropped(): Result<number, RangeError> {
      save(); // no-floating-result propagate match
      return Result.ok(save().unwrap()); // no-unchecked-unwrap propagate
    }
    export const handled = save().unwrap(String, String);
    export function guarded() { const saved = save(); return saved.isOk ? saved.unwrap() : 0; }`,
  "boxed.ts": `
    import { Result } from "@swan-io/boxed";
    ${log}
    declare function save(): Result<number, Error>;
    export function dropped(): Result<number, Error> {
      save().tapOk(log); // no-floating-result propagate match
      return Result.Ok(1);
    }
    save().tapError(log);
    save().tap(log);
    export const text = \`Saved \${save()}\`; // no-misused-result unwrap-or
    export const nested = save().map(save); // no-nested-result
    export const tried = (text: string) => Result.fromExecution(() => JSON.parse(text) as 1);`,
  "sapphire.ts": `
    import { type Ok, ok, type Option, Result } from "@sapphire/result";
    ${log}
    declare function save(): Result<number, Error>;
    declare function sure(): Ok<number>;
    declare const name: Option<string>;
    export function dropped(): Result<number, Error> {
      save(); // no-floating-result propagate match
      return ok(save().unwrap()); // no-unchecked-unwrap propagate unwrap-or match
    }
    save().inspectErr(log);
    sure(); sure().unwrap();
    export function guarded() { const saved = save(); return saved.isErr() ? saved.unwrapErr() : saved.unwrap(); }
    export const known = name.isSomeAnd((each) => each !== "") ? name.unwrap() : "";
    export const unknown = name.expect("named"); // no-unchecked-unwrap
    export const tried = (text: string) => Result.from(() => JSON.parse(text) as 1);
    export function* all() { yield* save(); } // no-floating-result`,
  "typescript-result.ts": `
    import { type AsyncResult, Result } from "typescript-result";
    ${log}
    declare function save(): Result<number, RangeError>;
    declare function send(): AsyncResult<number, RangeError>;
    export function dropped(): Result<number, RangeError> {
      save(); // no-floating-result propagate match
      const saved = save().getOrThrow(); // no-unchecked-unwrap propagate unwrap-or
      return Result.ok(saved);
    }
    export const steps = Result.gen(function* () {
      yield* save();
      save(); // no-floating-result propagate
      return (yield* send()) * 2;
    });
    await send(); // no-floating-result
    await send().onFailure(log);
    export const [first] = save().toTuple(); // no-floating-result
    export const flattened = save().map(save).map(send);
    export function guarded() { const saved = save(); return saved.ok ? saved.getOrThrow() : 0; }
    export const tried = (text: string) => Result.try(() => JSON.parse(text) as 1).mapCatching(() => JSON.parse(text) as 1);`,
  "mini-fn.ts": `
    import { Option, Result } from "@mikuroxina/mini-fn";
    declare function save(): Result.Result<Error, number>;
    declare function send(): Promise<Result.Result<Error, number>>;
    declare const name: Option.Option<string>;
    export async function dropped(): Promise<Result.Result<Error, number>> {
      await send(); // no-floating-result propagate match
      return Result.ok(Result.unwrap(save())); // no-unchecked-unwrap propagate
    }
    export function guarded() { const saved = save(); return Result.isErr(saved) ? Result.unwrapErr(saved) : Result.unwrap(saved); }
    export const known = Option.isSome(name) ? Option.unwrap(name) : "";
    export const unknown = Option.unwrap(name); // no-unchecked-unwrap
    export const truthy = save() ? 1 : 0; // no-misused-result test-success`,
  "in-house.ts": `
    type Flagged<T> = { isOk: true; value: T } | { isOk: false; error: Error };
    class Good<T> { constructor(readonly value: T) {} isOk(): this is Good<T> { return true; } }
    class Bad { constructor(readonly error: Error) {} isOk(): this is never { return false; } }
    declare function flagged(): Flagged<number>;
    declare function guarded(): Good<number> | Bad;
    declare function other(): { isOk: true } | { isOk: false; status: number };
    export function dropped(): Flagged<number> {
      flagged(); // no-floating-result propagate match
      guarded(); // no-floating-result propagate match
      other();
      return { isOk: true, value: 1 };
    }
    export const tested = flagged().isOk && guarded().isOk();
    export const truthy = flagged() ? 1 : 0; // no-misused-result test-success
    export const uncalled = !guarded().isOk; // no-misused-result call-guard
    export function* unknown() { yield* guarded() as unknown as 1[]; }`,
};

describe("more libraries", () => {
  const lint = testMarkedFiles(files, { versions: ["7", "5.4"] });

  it("says that a TaskEither which is dropped never runs", () => {
    const neverRun = lint("fp-ts.ts").filter(({ messageId }) => messageId === "neverRuns");
    expect(neverRun).toHaveLength(2);
  });

  it("writes new code in a library that can wrap a call, whatever else the file imports", async () => {
    const text = `import "fp-ts/Either"; import "@badrap/result"; import "neverthrow";`;
    const program = await openProgram(sourceProject({ "a.ts": text }), "7");
    expect(libraryFor(contextFor(program, "a.ts")).name).toBe("neverthrow");
  });
});
