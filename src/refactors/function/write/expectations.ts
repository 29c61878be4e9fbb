/**
 * A test looks at the Result where it expected a throw.
 *
 *     await expect(find("")).rejects.toThrow(NotFound);
 *
 *     const result = await find("");
 *     expect(result.unwrapErr()).toBeInstanceOf(NotFound);
 */
import { is, type ts } from "../../../compiler/syntax.ts";
import { ancestor } from "../../../compiler/tree.ts";
import { newLineAt, startsLine, styleOf } from "../../../edits/style.ts";
import { type Expectation, isTestCase } from "../expectations.ts";
import { type Tools, wrapper } from "./tools.ts";
import { reworded } from "./wording.ts";

const readers = { error: ".unwrapErr()", message: ".unwrapErr().message", ok: ".ok", value: ".orThrow()", whole: "" };
const ordinals = ["second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];

export function writeExpectation(tools: Tools, expectation: Expectation): void {
  const { reprint, draft, file } = tools;
  const { statement, call, isAwaited, held, subject, matcher, given } = expectation;
  if (held && subject === "value") return void reprint.change(held, (old) => old() + readers.value);
  const ok = subject === "whole" ? wrapper(tools, "ok", statement) : undefined;
  const name = held?.text ?? draft.name(statement, ["result", ...ordinals.map((each) => `${each}Result`)]);
  const gap = startsLine(statement) ? styleOf(file).semicolon + newLineAt(statement) : "; ";
  reprint.change(statement.expression, () => {
    const expected = subject === "ok" ? "true" : given.map((each) => reprint.of(each)).join(", ");
    const assertion = `expect(${name}${readers[subject]}).${matcher}(${ok?.(expected) ?? expected})`;
    return held ? assertion : `const ${name} = ${isAwaited ? "await " : ""}${reprint.of(call)}${gap}${assertion}`;
  });
}

/** A title that says "throws" changes once nothing in its test expects a throw. A stored snapshot is found by the title. */
export function updateTitles({ reprint }: Tools, rewritten: readonly Expectation[]): void {
  const left = new Map<ts.CallExpression, number>();
  for (const { statement, subject } of rewritten) {
    const test = subject === "error" || subject === "message" ? ancestor(statement, isTestCase) : undefined;
    if (test) left.set(test, (left.get(test) ?? throwsExpectedIn(test)) - 1);
  }
  for (const [test, count] of left) {
    const [title] = test.arguments;
    const isText = is(title, "StringLiteral", "NoSubstitutionTemplateLiteral", "TemplateExpression");
    if (count === 0 && isText && !/(?<!Inline)Snapshot\(/.test(test.getText()))
      reprint.change(title, (old) => reworded(old()));
  }
}

function throwsExpectedIn(test: ts.CallExpression): number {
  return test.getText().match(/\.rejects\b|(?<!rejects\s*)\.toThrow|\bcatch\b/g)?.length ?? 0;
}
