import fc from "fast-check";
import ts from "typescript";
import { expect, it } from "vitest";
import { registerSyntax } from "../../src/compiler/syntax.ts";
import { evaluate } from "../../src/syntax/constants.ts";

function evaluated(code) {
  const file = ts.createSourceFile("a.ts", `(${code});`, ts.ScriptTarget.Latest, true);
  registerSyntax(file, ts);
  return evaluate(file.statements[0].expression, () => undefined);
}

const operators = ["&&", "||", "??", "===", "!==", "==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%"];
const forms = [
  "!#",
  "-#",
  "typeof #",
  "#.length",
  "#.trim()",
  `#.includes("a")`,
  "Number.isInteger(#)",
  "/^a/.test(#)",
];

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("0", "1", "2.5", `""`, `" a"`, `"ab"`, "true", "false", "null", "undefined", "unknown"),
    fc.tuple(fc.constantFrom(...forms), tie("expression")).map(([form, part]) => form.replace("#", `(${part})`)),
    fc
      .tuple(tie("expression"), fc.constantFrom(...operators), tie("expression"))
      .map(([a, op, b]) => `(${a}) ${op} (${b})`),
  ),
}));

it("gives what JavaScript gives, or nothing", () => {
  const samples = fc.sample(expression, { seed: 7, numRuns: 1500 });
  const known = samples.filter((code) => evaluated(code));
  expect(known.length).toBeGreaterThan(samples.length / 3);
  for (const code of known) {
    for (const unknown of [0, "b"])
      expect(evaluated(code).value, code).toBe(new Function("unknown", `return ${code}`)(unknown));
  }
});

it("runs no pattern that could take for ever", () => {
  expect(evaluated(`/^(a+)+$/.test("${"a".repeat(40)}!")`)).toBeUndefined();
});
