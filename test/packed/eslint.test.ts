import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compilerOptions, dropped } from "../cli/project.ts";
import { installedProject } from "../support/installed.ts";
import { repository } from "../support/repository.ts";

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

it("runs from CommonJS on ESLint 9.0, with a parser on TypeScript 5.4 where the project has version 6", () => {
  const folder = installedProject(
    {
      "tsconfig.json": { compilerOptions },
      "a.ts": dropped,
      // This does what a package manager does when it gives the parser a compiler of its own.
      "own-compiler.cjs": `
        const Module = require("node:module");
        const resolve = Module._resolveFilename;
        const oldest = ${JSON.stringify(join(repository, "node_modules/typescript-5.4"))};
        Module._resolveFilename = (request, parent, ...rest) =>
          resolve(parent?.filename?.startsWith(__dirname) ? request : request.replace(/^typescript(?=$|\\/)/, oldest), parent, ...rest);`,
      "eslint.config.cjs": `
        const parser = require("@typescript-eslint/parser");
        const version = { create: (context) => ({ Program(node) {
          const file = context.sourceCode.parserServices.esTreeNodeToTSNodeMap.get(node);
          context.report({ node, message: String(file.kind === require("typescript").SyntaxKind.SourceFile) });
        } }) };
        module.exports = [
          { files: ["*.ts"], languageOptions: { parser, parserOptions: { project: true } } },
          { plugins: { same: { rules: { version } } }, rules: { "same/version": "warn" } },
          ...require("resultwise/eslint").configs.strict,
        ];`,
    },
    {
      typescript: "typescript",
      eslint: "eslint-9",
      neverthrow: "neverthrow",
      "@typescript-eslint/parser": "@typescript-eslint/parser",
    },
  );
  const { stdout, stderr } = node(
    folder,
    "-r",
    "./own-compiler.cjs",
    "node_modules/eslint/bin/eslint.js",
    "a.ts",
    "-f",
    "json",
  );
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)[0].messages).toMatchObject([
    { ruleId: "same/version", message: "false" },
    { ruleId: "resultwise/no-floating-result", line: 3, column: 1 },
  ]);
});

it("fits defineConfig without a cast, by import and by require", () => {
  const uses = `
    import { defineConfig } from "eslint/config";
    export const config = defineConfig(resultwise.configs.recommended, { plugins: { resultwise }, extends: [resultwise.configs.strict] });
    // @ts-expect-error There is no such preset.
    resultwise.configs.all;`;
  const folder = installedProject(
    {
      "tsconfig.json": {
        compilerOptions: { strict: true, module: "nodenext", lib: ["es2023"], noEmit: true, types: [] },
      },
      "esm.mts": `import resultwise from "resultwise/eslint";${uses}`,
      "cjs.cts": `import resultwise = require("resultwise/eslint");${uses}`,
    },
    { typescript: "typescript-7", eslint: "eslint" },
  );
  expect(node(folder, "node_modules/typescript/bin/tsc")).toMatchObject({ status: 0, stdout: "" });
});
