import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, compilers, peers, strictOptions } from "../runtime/compile.ts";
import { writeFiles } from "../support/folder.ts";
import { installedProject } from "../support/installed.ts";
import { repository } from "../support/repository.ts";

const fixtures = join(repository, "test/runtime/types");
const sources = Object.fromEntries(
  readdirSync(fixtures).map((name) => [name, readFileSync(join(fixtures, name), "utf8")]),
);

const steps = Array.from({ length: 30 }, (_, index) => index + 10);
const errors = steps.map((n) => `E${n}`).join(" | ");
const chain = steps.map((n) => `.andThen(step${n})`).join("");
const longChain = `
import { err, ok, Result, type ResultAsync, TaggedError } from "resultwise";
import { exactly } from "./exactly.js";
${steps.map((n) => `export class E${n} extends TaggedError("E${n}") {}`).join("\n")}
${steps.map((n) => `const step${n} = (n: number) => (n > ${n} ? err(new E${n}("")) : ok(n));`).join("\n")}
export const chained = ok(1)${chain};
export const awaited = ok(1).toAsync()${chain};
export const generated = Result.gen(function* () { return ok(${steps.map((n) => `(yield* step${n}(1))`).join(" + ")}); });
export const collected = Result.all({ a: step10(1), b: step11(1) });
exactly<Result<number, ${errors}>>()(chained);
exactly<ResultAsync<number, ${errors}>>()(awaited);
exactly<Result<number, ${errors}>>()(generated);
`;

describe.each(compilers)("on %s", (compiler) => {
  test("every signature infers its type, and a 30-step chain is shown by its plain name", () => {
    const compilerOptions = { ...strictOptions, declaration: true, emitDeclarationOnly: true, outDir: "out" };
    const folder = installedProject(
      { ...sources, "chain.ts": longChain, "package.json": { type: "module" }, "tsconfig.json": { compilerOptions } },
      peers,
    );
    expect(compile(compiler, folder)).toEqual({ status: 0, output: "" });

    // A declaration is printed by the same code as a hover.
    const printed = readFileSync(join(folder, "out/chain.d.ts"), "utf8").replace(/\s+/g, " ");
    expect(printed).toContain(`const chained: Result<number, ${errors}>;`);
    expect(printed).toContain(`const awaited: ResultAsync<number, ${errors}>;`);
    expect(printed).toContain(`const generated: Result<number, ${errors}>;`);
    expect(printed).toContain("const collected: Result<{ a: number; b: number; }, E10 | E11>;");
  });
});

test("the declarations check in a browser project, and those of import and require fit each other", () => {
  const entries = ["", "/flow", "/validate", "/http", "/testing"];
  const folder = installedProject({
    "required.cts": `import { ok, okAsync, some } from "resultwise"; export const values = [ok(1), okAsync(1), some(1)] as const;`,
    "imported.mts": `
      ${entries.map((entry) => `import "resultwise${entry}";`).join("")}
      import type { Option, Result, ResultAsync } from "resultwise";
      import { values } from "./required.cjs";
      export const same: readonly [Result<number, never>, ResultAsync<number, never>, Option<number>] = values;`,
    "tsconfig.json": {
      compilerOptions: { ...strictOptions, lib: ["es2020", "dom"], types: [], skipLibCheck: false, noEmit: true },
    },
  });
  expect(compile("typescript-7", folder)).toEqual({ status: 0, output: "" });
});

describe("a library that exports each of our signatures, and imports only one entry point", () => {
  const folder = installedProject();
  const require = createRequire(join(folder, "index.js"));

  /** Code that reaches each function of an entry point, and each method of the containers. */
  function functionsOf(entry) {
    const api = require(entry);
    const members = (code, holder) =>
      Object.getOwnPropertyNames(holder).flatMap((name) =>
        /^[a-z]/.test(name) && typeof holder[name] === "function" && !["constructor", "toJSON"].includes(name)
          ? `${code}.${name}`
          : [],
      );
    if (entry !== "resultwise") return members("api", api);
    return [
      ...members("api", api),
      ...["Result", "ResultAsync", "Option"].flatMap((name) => members(`api.${name}`, api[name])),
      ...["ok", "okAsync", "some"].flatMap((name) => members(`api.${name}(1)`, Object.getPrototypeOf(api[name](1)))),
    ];
  }

  test.each(["", "/flow", "/validate", "/http", "/testing"])("resultwise%s, emits declarations", (path) => {
    // `spelledOut` makes the compiler print a signature, where it would otherwise write `typeof`.
    const source = `
      import * as api from "resultwise${path}";
      declare function spelledOut<A extends unknown[], R>(run: (...args: A) => R): (...args: A) => R;
      ${functionsOf(`resultwise${path}`)
        .map((code, index) => `export const whole${index} = ${code}, last${index} = spelledOut(${code});`)
        .join("\n")}`;
    const compilerOptions = {
      ...strictOptions,
      lib: ["es2022", "dom"],
      types: [],
      declaration: true,
      emitDeclarationOnly: true,
      outDir: "out",
    };
    for (const file of ["imported.mts", "required.cts"]) {
      writeFiles(folder, { [file]: source, "tsconfig.json": { compilerOptions, files: [file] } });
      expect(compile("typescript-7", folder)).toEqual({ status: 0, output: "" });
      expect(readFileSync(join(folder, "out", file.replace(".", ".d.")), "utf8")).not.toMatch(/node_modules|elided/);
    }
  });
});
