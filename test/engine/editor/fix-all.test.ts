import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { applyEdits, insert, replace } from "../../../src/edits/edit.ts";
import { Imports } from "../../../src/edits/imports.ts";
import { freshName } from "../../../src/edits/names.ts";
import { parseConfig } from "../../../src/engine/config.ts";
import { autofixKey, finish, fixAll } from "../../../src/engine/editor/fix-all.ts";
import { quickFixesAt } from "../../../src/engine/editor/quick-fixes.ts";
import { rules } from "../../../src/rules/index.ts";
import { compilers, openProgram, sourceProject } from "../../support/project.ts";

vi.mock("../../src/rules/index.ts", () => ({ rules: [] }));

// Reports `old("name")`. Its fixes do what those of real rules do: import a name, declare a variable, or go wrong.
rules.push({
  name: "no-old",
  preset: "recommended",
  fixes: ["autofix", "suggestion"],
  messages: { old: "Old." },
  create: ({ file, report }) => ({
    CallExpression(call) {
      if (call.expression.getText() !== "old") return;
      report(call, "old", {}, () => {
        const imports = new Imports(file);
        const callee = imports.use("./library.ts", call.arguments[0].text ?? "a", call);
        const imported = [...imports.edits(), replace(call, `${callee}()`)];
        const name = freshName(call, ["result"]);
        return [
          { id: "import", title: "Import it", edits: imported },
          { id: "declare", title: "Declare it", edits: [replace(call, `const ${name} = 1; void ${name}`)] },
          {
            id: "unwrap",
            title: "Unwrap it",
            edits: [replace(call, call.arguments[0].getText())],
            keepsBehaviour: true,
          },
          { id: "futile", title: "Leave it", edits: [insert(call.end, " ")] },
        ];
      });
    },
  }),
});

const files = {
  "library.ts": "export const a = () => 1, b = () => 2, needy = (n: number) => n;",
  "old.d.ts": "declare function old(name: string): string;",
  "code.ts": "",
};

describe.each(Object.keys(compilers))("fix all on TypeScript %s", (version) => {
  let opened;
  async function viewOf(code) {
    const base = await (opened ??= openProgram(sourceProject(files, { lib: ["es5"] }), version));
    const path = join(base.folder, "code.ts");
    const program = base.withTexts(new Map([[path, code]]));
    const host = { log: expect.unreachable, throwIfCancelled() {} };
    return { program, file: program.file(path), config: parseConfig({}, ""), host };
  }
  const fixed = async (code, id) =>
    applyEdits(code, finish(fixAll(await viewOf(code), id ? `resultwise/no-old/${id}` : autofixKey)));

  it("merges the imports of all fixes", async () => {
    expect(await fixed('old("a");\nold("b");\nold("a");', "import")).toBe(
      'import { a, b } from "./library.ts";\n\na();\nb();\na();',
    );
  });

  it("makes a type import a value import once", async () => {
    expect(await fixed('import type { a } from "./library.ts";\nold("b"); old("a"); old("a");', "import")).toBe(
      'import { a } from "./library.ts";\nimport { b } from "./library.ts";\nb(); a(); a();',
    );
  });

  it("gives new variables of one function different names, and those of different functions the best one", async () => {
    expect(await fixed('function f() { old(""); old(""); old(""); }\nfunction g() { old(""); }', "declare")).toBe(
      "function f() { const result = 1; void result; const result2 = 1; void result2; const result3 = 1; void result3; }\n" +
        "function g() { const result = 1; void result; }",
    );
  });

  it("applies the fixes that keep behaviour, from the outside in where findings nest", async () => {
    expect(await fixed('export const x = old(old(old("a"))) + old("b");')).toBe('export const x = "a" + "b";');
  });

  it("leaves out each fix that would not compile, whatever errors the file has", async () => {
    const head = 'import { a, needy } from "./library.ts";\nconst wrong: string = 1;\n';
    expect(await fixed(`${head}old("needy"); old("a"); old("needy"); old("a");`, "import")).toBe(
      `${head}old("needy"); a(); old("needy"); a();`,
    );
  });

  it("leaves out a fix that does not resolve its finding, and a finding that a comment silences", async () => {
    expect(await fixed('old("a"); old("b");', "futile")).toBe('old("a"); old("b");');
    const silenced = '\nold("b"); // eslint-disable-line resultwise/no-old';
    expect(await fixed(`old("a");${silenced}`)).toBe(`"a";${silenced}`);
  });

  it("fixes many findings that do not depend on each other in one batch", async () => {
    const code = 'old("a");\n'.repeat(300);
    expect([...fixAll(await viewOf(code), autofixKey)]).toHaveLength(1);
  });

  it("is offered only where the rule has another finding", async () => {
    const offers = async (code) =>
      quickFixesAt(await viewOf(code), { start: 0, end: 0 }).fixes.map(({ all }) => all?.key);
    expect(new Set(await offers('old("a");'))).toEqual(new Set([undefined]));
    expect(await offers('old("a"); old("b");')).toContain("resultwise/no-old/import");
  });
});
