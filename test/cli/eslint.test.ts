import { basename } from "node:path";
import parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import * as svelteParser from "svelte-eslint-parser";
import { beforeAll, describe, expect, it } from "vitest";
import vueParser from "vue-eslint-parser";
import plugin from "../../src/eslint/index.ts";
import { toEslintRule } from "../../src/eslint/rule.ts";
import { temporaryFolder } from "../support/folder.ts";
import { unmark } from "../support/project.ts";
import { compilerOptions, packages, project, tooManyBranches } from "./project.ts";

const api = `import type { Result } from "neverthrow";
export declare function save(): Result<number, Error>;
export declare function name(): Result<string, Error>;`;

const propagating = (indent) =>
  [`export function all(): ReturnType<typeof name> {`, `  «save()»; // é😀`, `  return name();`, `}`].join(
    `\n${indent}`,
  );

const cases = {
  "view.tsx": `import { save } from "./api";\nexport const view = <p onClick={() => { «save()»; }}>é😀 // text</p>;`,
  "checked.js": `#!/usr/bin/env node\nimport { save } from "./api";\n«save()»;`,
  "plain.vue": `<template><p>é😀</p></template>\n<script lang="ts">\nimport { name, save } from "./api";\n${propagating("")}\n</script>`,
  "setup.vue": [
    `<template><p v-if="shown.isOk()">é😀</p></template>`,
    `<script setup lang="ts" generic="T">`,
    `const shown = save();`,
    `import { save } from "./api";`,
    `const «hidden» = save();`,
    `«save()»`,
    `</script>`,
    `<script lang="ts">`,
    `export const first = 1; «save()»;`,
    `</script>`,
  ].join("\r\n"),
  "bare.vue": `<template><p /></template>`,
  "page.svelte": `<p>é😀 {shown.isOk()}</p>
<script module lang="ts">
  import { name, save } from "./api";
  ${propagating("  ")}
</script>
<script lang="ts">
  const shown = save();
  $: derived = JSON.parse(String(shown.isOk())) ? save() : name();
  $: { «save()»; }
  «save()»;
</script>
<Child result={save()} {derived} />`,
};

const applied = (code, { range, text }) => code.slice(0, range[0]) + text + code.slice(range[1]);

describe("under ESLint", () => {
  const results = new Map();

  beforeAll(async () => {
    const cwd = temporaryFolder(
      {
        "tsconfig.json": { compilerOptions: { ...compilerOptions, checkJs: true, jsx: "preserve" } },
        "api.ts": api,
        ...Object.fromEntries(Object.entries(cases).map(([name, marked]) => [name, unmark(marked).code])),
      },
      packages("typescript"),
    );
    const parserOptions = {
      parser,
      projectService: true,
      tsconfigRootDir: cwd,
      extraFileExtensions: [".vue", ".svelte"],
    };
    const overrideConfig = [
      { files: ["*.{tsx,js}"], languageOptions: { parser, parserOptions } },
      { files: ["*.vue"], languageOptions: { parser: vueParser, parserOptions } },
      { files: ["*.svelte"], languageOptions: { parser: svelteParser, parserOptions } },
      ...plugin.configs.recommended,
    ];
    const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
    for (const { filePath, messages } of await eslint.lintFiles(Object.keys(cases)))
      results.set(basename(filePath), messages);
  });

  it.each(Object.entries(cases))("findings and fixes land in the right place in %s", (name, marked) => {
    const { code, ranges } = unmark(marked);
    const place = (position) => {
      const lines = code.slice(0, position).split("\n");
      return [lines.length, lines.at(-1).length + 1];
    };
    const messages = results.get(name);
    expect(messages.map((each) => [each.ruleId, each.line, each.column, each.endLine, each.endColumn])).toEqual(
      ranges.map(({ start, end }) => ["resultwise/no-floating-result", ...place(start), ...place(end)]),
    );
    for (const [index, { start, end }] of ranges.entries()) {
      if (code.slice(start, end) !== "save()") continue;
      const outputs = messages[index].suggestions.map(({ fix }) => applied(code, fix));
      expect(outputs).toContain(`${code.slice(0, start)}void ${code.slice(start)}`);
    }
  });

  it.each([
    ["plain.vue", ""],
    ["page.svelte", "  "],
  ])("a fix puts its import inside the script of %s", (name, indent) => {
    const [{ suggestions }] = results.get(name);
    const output = applied(unmark(cases[name]).code, suggestions[0].fix);
    expect(output).toMatch(
      new RegExp(
        `<script[^>]*>\n${indent}import \\{ err \\} from ["']neverthrow["'];\n${indent}import \\{ name, save \\} from "./api";\n`,
      ),
    );
    expect(output).toMatch(/isErr\(\)\) return err\(/);
  });

  it("names a function that makes TypeScript stop narrowing, and checks the other files", async () => {
    const cwd = project(tooManyBranches, "typescript");
    const overrideConfig = [
      { files: ["*.ts"], languageOptions: { parser, parserOptions: { projectService: true, tsconfigRootDir: cwd } } },
      ...plugin.configs.recommended,
    ];
    const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
    const [long] = await eslint.lintFiles("a.ts");
    const [other] = await eslint.lintFiles("b.ts");
    expect(long.messages[0].message).toMatch(/too many branches/);
    expect(other.messages).toMatchObject([{ ruleId: "resultwise/no-unchecked-unwrap", line: 3 }]);
  });

  it("reports a rule that fails, and keeps a finding whose fix fails", async () => {
    const cwd = temporaryFolder({ "tsconfig.json": { compilerOptions: { noLib: true } }, "a.ts": "a;" });
    const fail = () => fail();
    const rule = (create) => toEslintRule({ messages: { found: "Found." }, fixes: ["suggestion"], create });
    const rules = {
      broken: rule(fail),
      unfixable: rule(({ report }) => ({ Identifier: (node) => report(node, "found", {}, fail) })),
    };
    const overrideConfig = {
      files: ["*.ts"],
      languageOptions: { parser, parserOptions: { project: true, tsconfigRootDir: cwd } },
      plugins: { test: { rules } },
      rules: { "test/broken": "error", "test/unfixable": "error" },
    };
    const [{ messages }] = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles("a.ts");
    expect(messages.map(({ message }) => message)).toEqual([expect.stringContaining("nest too deeply"), "Found."]);
  });
});
