import { createRequire } from "node:module";
import { expect, it } from "vitest";
import { frameworks } from "../../src/analysis/throws/control-flow.ts";
import { installedProject, resultwise } from "../support/installed.ts";
import { linked } from "./linked.ts";

const modules = {
  next: "next/navigation",
  "@sveltejs/kit": "@sveltejs/kit",
  "react-router": "react-router",
  "@tanstack/router-core": "@tanstack/router-core",
};

function argumentsFor(framework, name) {
  if (framework === "@sveltejs/kit") return name === "error" ? [404, "gone"] : [303, "/login"];
  if (["notFound", "forbidden", "unauthorized"].includes(name)) return [];
  return framework === "@tanstack/router-core" ? [{ href: "/login" }] : ["/login"];
}

// drizzle's `rollback` is a method of a transaction, and is in transactions.test.ts.
const signals = frameworks
  .filter(({ name }) => name !== "drizzle-orm")
  .flatMap(({ name: framework, throws = [], makes = [] }) =>
    [...new Set([...throws, ...makes])].map((name) => ({ framework, name, throwsItself: throws.includes(name) })),
  );

it.each(signals)("$framework's $name does what its row says", async ({ framework, name, throwsItself }) => {
  const module = modules[framework];
  const exported = framework === "next" ? createRequire(import.meta.url)(module) : await import(module);
  const call = () => exported[name](...argumentsFor(framework, name));
  expect(exported[name]).toBeTypeOf("function");
  if (throwsItself) expect(call).toThrow();
  else expect(call()).not.toBeInstanceOf(Error);
});

it("is quiet where a signal leaves a Result, and reports the wrapper that would swallow it", () => {
  const files = signals.map(({ framework, name, throwsItself }, index) => {
    const raise = `${throwsItself ? "" : "throw "}${name}(${JSON.stringify(argumentsFor(framework, name)).slice(1, -1)})`;
    const code = `import { ${name} } from "${modules[framework]}"; import { ok, Result } from "resultwise";
      export function load(user?: string): Result<string, never> { if (!user) ${raise}; return ok(String(user)); }
      export const swallowed = Result.try(() => { const user = load(); return user.ok; });`;
    return [`signal${index}.ts`, code];
  });
  const rethrown = `import { redirect, unstable_rethrow } from "next/navigation"; import { rethrowing, Result } from "resultwise";
    export const mapped = Result.try(() => redirect("/"), rethrowing(unstable_rethrow));
    export const byHand = Result.try(() => redirect("/"), (thrown) => { unstable_rethrow(thrown); return thrown; });`;
  const compilerOptions = { strict: true, module: "preserve", skipLibCheck: true, noEmit: true };
  const folder = installedProject(
    {
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions },
      "rethrown.ts": rethrown,
      ...Object.fromEntries(files),
    },
    { typescript: "typescript-7", ...linked(...Object.keys(modules)) },
  );

  const report = JSON.parse(resultwise(folder, ["check", "--format", "json"]).stdout);
  const found = report.flatMap(({ filePath, messages }) =>
    messages.map(({ line, messageId }) => `${filePath.slice(folder.length + 1)}:${line} ${messageId}`),
  );
  expect(found.sort()).toEqual(files.map(([name]) => `${name}:3 swallowed`).sort());
});

it("takes the outcome of a middleware's next step for the framework's own, and no promise of a Result", () => {
  const code = `import { initTRPC, TRPCError } from "@trpc/server"; import { ok } from "resultwise";
    const t = initTRPC.context<{ user?: string }>().create();
    export const signedIn = t.middleware(({ ctx, next }) => { if (!ctx.user) throw new TRPCError({ code: "UNAUTHORIZED" }); return next(); });
    export const own = t.procedure.query(({ ctx }) => { if (!ctx.user) throw new TRPCError({ code: "UNAUTHORIZED" }); return ok(1); });`;
  const compilerOptions = { strict: true, module: "preserve", skipLibCheck: true, noEmit: true };
  const folder = installedProject(
    { "package.json": { type: "module" }, "tsconfig.json": { compilerOptions }, "router.ts": code },
    { typescript: "typescript-7", ...linked("@trpc/server") },
  );
  const [{ messages }] = JSON.parse(resultwise(folder, ["check", "--format", "json"]).stdout);
  expect(messages.map(({ line, messageId }) => `${line} ${messageId}`)).toEqual(["4 thrown"]);
});
