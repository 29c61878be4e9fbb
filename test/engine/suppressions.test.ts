import { Linter } from "eslint";
import ts from "typescript";
import { expect, it } from "vitest";
import { registerSyntax } from "../../src/compiler/syntax.ts";
import { withoutSuppressed } from "../../src/engine/suppressions.ts";

/** The lines on which a rule that reports each `bad` is still heard, according to ESLint itself. */
function heardByEslint(code) {
  const rule = {
    create: (context) => ({ 'Identifier[name="bad"]': (node) => context.report({ node, message: node.name }) }),
  };
  const plugins = { resultwise: { rules: { mine: rule, other: rule } } };
  const messages = new Linter().verify(code, { plugins, rules: { "resultwise/mine": "error" } });
  return messages.filter(({ ruleId }) => ruleId === "resultwise/mine").map(({ line }) => line);
}

it.each([
  "bad; // eslint-disable-line resultwise/mine\nbad;",
  "// eslint-disable-next-line resultwise/other, resultwise/mine -- a reason, with a comma\nbad;\nbad;",
  "/* eslint-disable-next-line\n   resultwise/mine */\nbad;\nbad;",
  "// eslint-disable-next-line resultwise/other\nbad;",
  "// eslint-disable-next-line\nbad;\r\nbad;",
  "bad;\n/* eslint-disable resultwise/mine */\nbad;\n/* eslint-enable resultwise/mine */\nbad;",
  "/* eslint-disable */\nbad;\n/* eslint-enable resultwise/mine */\nbad;",
  "// eslint-disable resultwise/mine\nbad;",
  "'/* eslint-disable */'; `// eslint-disable-line`; bad;",
  "/* eslint-disable 'resultwise/mine' */\nbad;",
  "/* eslint-disabled */\nbad;",
  "/* eslint resultwise/mine: off */\nbad;",
  "bad;\n/*eslint resultwise/mine:0*/",
  `/* eslint curly: ["error", "all"], "resultwise/mine": "off" -- generated */\nbad;`,
  "/* eslint\n  resultwise/other: warn,\n  'resultwise/mine' : [ 'off' ]\n*/\nbad;",
  `/* eslint {"resultwise/mine": [0]} */\nbad;`,
  "/* eslint curly: 2 resultwise/mine: 0 */\nbad;",
  "/* eslint resultwise/mine: off */\n/* eslint-enable resultwise/mine */\nbad;",
  "/* eslint resultwise/mine: error */ /* eslint resultwise/mine: off */\nbad;",
  "/* eslint resultwise/mine: off */ /* eslint resultwise/mine: error */\nbad;",
  "/* eslint resultwise/other: off */\nbad;",
  "/* eslint resultwise/mine: offline */\nbad;",
  "/* eslint resultwise/mine: OFF */\nbad;",
  "/* eslint curly: off -- resultwise/mine: off */\nbad;",
  "/** eslint resultwise/mine: off */\nbad;",
  "// eslint resultwise/mine: off\nbad;",
  "'/* eslint resultwise/mine: off */'; bad;",
])("reads %j as ESLint does", (code) => {
  const file = ts.createSourceFile("file.ts", code, ts.ScriptTarget.Latest, true);
  registerSyntax(file, ts);
  const findings = [...code.matchAll(/\bbad\b/g)].map(({ index }) => ({ rule: "mine", start: index }));
  const lines = withoutSuppressed(file, findings).map(
    ({ start }) => file.getLineAndCharacterOfPosition(start).line + 1,
  );
  expect(lines).toEqual(heardByEslint(code));
});
