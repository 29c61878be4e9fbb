import ts from "typescript";
import { expect, it } from "vitest";
import { registerSyntax } from "../../src/compiler/syntax.ts";
import { applyEdits, normalise } from "../../src/edits/edit.ts";
import { Imports } from "../../src/edits/imports.ts";
import { withoutSpentImports } from "../../src/edits/spent-imports.ts";

function parse(code) {
  const file = ts.createSourceFile("file.ts", code, ts.ScriptTarget.Latest, true);
  registerSyntax(file, ts);
  return file;
}

function withImport(code, name, as) {
  const file = parse(code);
  const imports = new Imports(file);
  const local = imports.use("lib", name, file.statements.at(-1), as);
  return [local, applyEdits(code, imports.edits())];
}

it.each([
  ["an import that is there", `import { ok as yes } from "lib";\nrun();`, "yes", undefined],
  ["a namespace", `import * as lib from "lib";\nrun();`, "lib.ok", undefined],
  ["a list", `import { err } from "lib";\nrun();`, "ok", `import { err, ok } from "lib";\nrun();`],
  [
    "a tall list",
    `import {\r\n\terr,\r\n} from "lib";\r\nrun();`,
    "ok",
    `import {\r\n\terr,\r\n\tok,\r\n} from "lib";\r\nrun();`,
  ],
  ["a type import", `import type { ok, A } from "lib";\nrun();`, "ok", `import { ok, type A } from "lib";\nrun();`],
  [
    "the file's style",
    `import a from 'a' // why\nrun()`,
    "ok",
    `import a from 'a' // why\nimport { ok } from 'lib'\nrun()`,
  ],
  ["a directive", `"use client";\nrun();`, "ok", `"use client";\nimport { ok } from "lib";\nrun();`],
  [
    "a header",
    `#!/bin/node\n// Licence\n\n/** Doc */\nrun();`,
    "ok",
    `#!/bin/node\n// Licence\n\nimport { ok } from "lib";\n\n/** Doc */\nrun();`,
  ],
  ["a name in use", `const ok = 1;`, "success", `import { ok as success } from "lib";\n\nconst ok = 1;`],
])("imports a value, minding %s", (_, code, local, after) => {
  expect(withImport(code, "ok", "value")).toEqual([local, after ?? code]);
});

it("imports a type as a type", () => {
  expect(withImport(`import { ok } from "lib";\nrun();`, "Result", "type")[1]).toContain("{ ok, type Result }");
});

it.each([
  ["beside a type that becomes a value", `{ err, ok, type Result }`, `{ Result }`],
  ["before a name that is added", `{ err, ok }`, `{ Result }`],
  ["from a list of several lines", `{\n  err,\n  keep,\n  ok,\n}`, `{\n  keep,\n  Result,\n}`],
])("removes the imports whose last use is gone, %s", (_, before, after) => {
  const code = `import ${before} from "lib";\nok(err());`;
  const file = parse(code);
  const imports = new Imports(file);
  const text = `${imports.use("lib", "Result", file.statements[1])}.try();`;
  const edits = [...imports.edits(), { start: file.statements[1].getStart(), end: code.length, text }];
  expect(applyEdits(code, normalise(withoutSpentImports(file, edits)))).toBe(
    `import ${after} from "lib";\nResult.try();`,
  );
});
