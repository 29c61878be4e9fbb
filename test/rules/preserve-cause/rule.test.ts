import { preserveCause } from "../../../src/rules/preserve-cause/rule.ts";
import { testRule } from "../../support/rule-tester.ts";
import { inEveryLibrary } from "../peer-libraries.ts";

const fixing = (code, fixed) => ({ code, fixes: { "add-cause": fixed } });

testRule(preserveCause, {
  header: `
    import { err, NotFoundError, ok, type Option, Result } from "resultwise";
    declare function find(): Result<number, Error>;
    declare function check(): Result<number, string>;
    declare function risky(): number;
    declare function log(...values: unknown[]): void;
    declare function describe(error: unknown): string;
    declare function toError(thrown: unknown): Error;
  `,
  valid: [
    `try { risky(); } catch (cause) { throw new Error("Failed", { cause }); }`,
    `try { risky(); } catch (error) { throw error; }`,
    `try { risky(); } catch (error) { const cause = toError(error); throw new AggregateError([cause]); }`,
    `try { risky(); } catch (error) { const wrapped = new Error("Failed"); wrapped.cause = error; throw wrapped; }`,
    `try { risky(); } catch (error) { log("Failed", { error }); throw new Error("Try again later"); }`,
    `try { risky(); } catch (error) { throw error instanceof Error ? error : new Error(String(error)); }`,
    `try { risky(); } catch (error) { if (error instanceof Error) throw error; throw new Error(String(error)); }`,
    `try { risky(); } catch { [1].forEach(() => { throw new Error("Unrelated"); }); }`,
    `const early = new Error("Failed"); try { risky(); } catch { throw early; }`,
    `class Redirect { to = "/" } try { risky(); } catch { throw new Redirect(); }`,
    `try { throw new Error("First"); } finally { risky(); }`,
    `find().mapErr((error) => ({ ...error, retry: true })); find().mapErr(() => "missing"); find().mapErr((error) => log(error.message));`,
    `check().mapErr((why) => new Error(\`Invalid: \${why}\`));`,
    `declare const done: Result<1, void>; done.mapErr(() => new Error("Failed"));`,
    `Result.wrap((input: unknown) => { throw new Error("First"); }, toError);`,
    `find().match({ ok: () => err(new Error("Exists")), err: () => ok() });`,
    `function a() { const r = find(); if (r.ok) return err(new Error("Exists")); log(); return ok(); }`,
    `function a() { const r = find(); if (!r.ok || r.value < 0) return err(new Error("Unusable")); return r; }`,
    `function a() { const r = find(); if (!r.ok) { const { error } = r; return err(new Error("Failed", { cause: error })); } return r; }`,
    `function a() { const r = check(); if (!r.ok) return err(new Error(r.error)); return r; }`,
    `const a = () => (find().ok ? ok() : err(new Error("Invalid")));`,
    `const r = find(); if (!r.ok) switch (risky()) { default: throw new Error("Unknown kind"); }`,
    `Result.tryAsync(Promise.reject(), () => new Error("Invalid"));`,
    `try { risky(); } catch (error) { throw new Error("Failed", { cause: JSON.stringify(error) }); }`,
    `function a(name: Option<string>) { if (name.isNone()) return err(new Error("No name")); return ok(); }`,
    {
      header: `import { tryOr, tryOrElse } from "true-myth/result";`,
      code: `tryOr("no", () => { throw new Error("First"); }); tryOrElse(String, () => new Error("A value"));`,
    },
  ],
  invalid: [
    ...inEveryLibrary(`declare function find(): Res<number, Error>;`, ({ err, isErr, error, mapErr }) =>
      [
        fixing(
          `function a(): Res<number, Error> { const r = find(); if (${isErr("r")}) return ${err(`«new Error("Failed")»`)}; return r; }`,
          `function a(): Res<number, Error> { const r = find(); if (${isErr("r")}) return ${err(`new Error("Failed", { cause: ${error("r")} })`)}; return r; }`,
        ),
        mapErr &&
          fixing(
            `${mapErr("find()", `() => «new Error("Failed")»`)};`,
            `${mapErr("find()", `(cause) => new Error("Failed", { cause })`)};`,
          ),
      ].filter(Boolean),
    ),
    fixing(
      `try { risky(); } catch { throw «new Error("Failed")»; }`,
      `try { risky(); } catch (cause) { throw new Error("Failed", { cause }); }`,
    ),
    fixing(
      `try { risky(); } catch (error) { throw «new NotFoundError(describe(error), { code: "gone" })»; }`,
      `try { risky(); } catch (error) { throw new NotFoundError(describe(error), { code: "gone", cause: error }); }`,
    ),
    { code: `try { risky(); } catch (error: any) { log(error.message); throw «new Error(error.message)»; }` },
    {
      code: `try { risky(); } catch (error) { const why = error instanceof Error ? error.message : String(error); throw «new Error(why)»; }`,
    },
    { code: `try { risky(); } catch (error) { if (error instanceof Error) throw «new Error(error.message)»; }` },
    { code: `try { risky(); } catch (error) { const wrapped = «new Error(\`\${error}\`)»; throw wrapped; }` },
    { code: `try { risky(); } catch (error) { for (const error of [1]) throw «new Error("Failed")»; }`, fixes: {} },
    { code: `Promise.resolve().catch(() => Promise.reject(«toError("Failed")»));`, fixes: {} },
    { code: `Promise.resolve().then(() => err(new Error("First")), () => err(«new Error("Failed")»));` },
    { code: `find().unwrapOrElse(() => { throw «new Error("Failed")»; });` },
    { code: `find().mapErr(({ message }) => «new Error(message)»);`, fixes: {} },
    {
      code: `find().orElse(() => err(«new Error("Failed")»)); find().match({ ok: String, err() { throw «new Error("Failed")»; } });`,
    },
    fixing(
      `Result.try(risky, () => («{ kind: "risk" }»));`,
      `Result.try(risky, (cause) => ({ kind: "risk", cause }));`,
    ),
    { code: `const a = (): Result<number, { kind: "risk" }> => find().mapErr(() => («{ kind: "risk" }»));`, fixes: {} },
    {
      code: `class Plain extends Error { constructor(message: string) { super(message); } } find().mapErr(() => «new Plain("Failed")»);`,
      fixes: {},
    },
    fixing(
      `class Own extends Error { constructor(message: string, cause?: Error) { super(message, { cause }); } } find().mapErr((e) => «new Own("Failed")»);`,
      `class Own extends Error { constructor(message: string, cause?: Error) { super(message, { cause }); } } find().mapErr((e) => new Own("Failed", e));`,
    ),
    fixing(
      `function a() { const r = find(); if (r.ok) return r; throw «new Error(r.error.message)»; }`,
      `function a() { const r = find(); if (r.ok) return r; throw new Error(r.error.message, { cause: r.error }); }`,
    ),
    {
      code: `const r = find(); if (!r.ok) { if (r.error.name === "Gone") throw «new NotFoundError("No user")»; }`,
    },
    {
      header: `import { Result } from "better-result";`,
      ...fixing(
        `Result.try({ try: () => 1, catch: () => «new Error("Failed")» });`,
        `Result.try({ try: () => 1, catch: (cause) => new Error("Failed", { cause }) });`,
      ),
    },
    {
      header: `import { tryOrElse } from "true-myth/result";`,
      code: `tryOrElse(() => «new Error("Failed")», () => 1);`,
    },
  ],
});
