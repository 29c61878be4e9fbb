/**
 * Whether the error that a test expects will be returned or thrown. The test names it by its class, or by words of its
 * message, which lead back to a `throw`.
 */
import { targetAt } from "../../analysis/project/mentions.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { ownerOf } from "../../analysis/throws/exits.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, textKinds, type ts } from "../../compiler/syntax.ts";
import { ancestor, contains, nodesOf, walk } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { calledName } from "../../syntax/calls.ts";
import { memberAccess, outer } from "../../syntax/expressions.ts";
import { isFunction, isInline } from "../../syntax/functions.ts";
import { constantValue, isReference, valueOf } from "../../syntax/scopes.ts";
import { ancestryOf, verdictOn } from "../try/arms.ts";
import { type Expectation, isTestCase } from "./expectations.ts";
import type { Failures } from "./failures.ts";
import { constructionsUnder } from "./proof.ts";
import type { Unit } from "./unit.ts";

/** Nothing where that cannot be told. `errors` are those that the callee returns. */
export function wayOfExpected(
  analysis: Analysis,
  failures: Failures,
  { call, matcher, given, subject }: Expectation,
  callee: Unit,
  errors: readonly Type[],
): "returned" | "thrown" | undefined {
  const { checker } = analysis;
  const picked = given[0] && classOf(analysis, given[0]);
  if (picked && failures.verdictOn(errors)(picked) === false) return "thrown";
  if (picked ? !picked.is("Class") : matcher === "toBeInstanceOf") return undefined;
  if (subject === "message" && !errors.every((each) => ancestryOf(each).at(-1)?.name === "Error")) return undefined;

  const own = callee.functions.map(({ fn }) => fn);
  const words = given.flatMap(wordsIn);
  const isMeant = (made: ts.Expression): boolean =>
    picked ? ancestryOf(checker.typeAt(made)).includes(picked) : overlap(words, wordsOfError(analysis, made));
  /** A class is caught on its way through the functions that stay, and a plain `Error` is not. */
  const arrives = (statement: ts.ThrowStatement): boolean => {
    const owner = ownerOf(statement);
    const isClass = (error: Type): unknown => errors.includes(error) && error.symbol()?.is("Class");
    const thrown = failures.thrownBy(statement);
    return (
      !!thrown && isFunction(owner) && (own.includes(owner) || (thrown.every(isClass) && failures.isFollowed(owner)))
    );
  };
  const isReturned = picked
    ? errors.some((error) => verdictOn([error])(picked))
    : [...failures.origins.keys()].some((each) => arrives(each) && isMeant(each.expression));
  const isLoose = (made: ts.NewExpression): boolean => {
    const { parent } = outer(made);
    return isMeant(made) && !(is(parent, "ThrowStatement") && arrives(parent));
  };
  const under = constructionsUnder(analysis, own);
  // Given an instance, `toThrow` compares only the messages, so an error of another class passes too.
  const doubled = madeForTest(call).filter((made) => isMeant(made) || overlap(words, wordsIn(made)));
  if (isReturned) return doubled.length > 0 || under.some(isLoose) ? undefined : "returned";
  // An error that is made in a handler may take its message from the one that was caught.
  const isPlain = (made: ts.NewExpression): boolean => made.expression.getText() === "Error";
  const mayWrap = under.some((made) => ancestor(made, isHandler) && errors.includes(checker.typeAt(made)));
  return !picked && doubled.length > 0 && doubled.every(isPlain) && !mayWrap ? "thrown" : undefined;
}

function isHandler(node: Node): boolean {
  return is(node, "CatchClause") || (is(node, "CallExpression") && /^(catch|then)$/.test(calledName(node) ?? ""));
}

function classOf(analysis: Analysis, expected: ts.Expression): Sym | undefined {
  const value = valueOf(expected);
  const name = is(value, "NewExpression") ? value.expression : value;
  const symbol = is(name, "Identifier", "PropertyAccessExpression")
    ? targetAt(analysis, memberAccess(name)?.nameNode ?? name)
    : undefined;
  return symbol?.is("Class", "Interface") ? symbol : undefined;
}

/** What a test or its set-up makes itself, and a double may throw. */
function madeForTest(call: Node): ts.NewExpression[] {
  const isExpected = ({ parent }: Node): boolean =>
    is(parent, "CallExpression") && /^expect\([^]*\.to\w+$/.test(parent.expression.getText());
  return nodesOf(call.getSourceFile(), "NewExpression").filter((made) => {
    const test = ancestor(made, isTestCase);
    return (!test || contains(test, call)) && !isExpected(made);
  });
}

/** The texts in some code, with those of the constants that it names, and the names of the others. */
function wordsIn(code: Node): string[] {
  const words: string[] = [];
  const parts = new Set([code]);
  const visit = (node: Node): void => {
    if (is(node, ...textKinds)) words.push(node.text);
    if (is(node, "RegularExpressionLiteral")) words.push(...node.text.split(/\\.|[^\w ,:'"-]/));
    if (!is(node, "Identifier") || !isReference(node)) return;
    const value = constantValue(node);
    if (value && !isInline(value) && !is(value, "AwaitExpression")) parts.add(value);
    else if (/^[A-Z][A-Z\d]*_[A-Z\d_]+$/.test(node.text)) words.push(node.text);
  };
  for (const part of parts) walk(part, visit);
  return words.map((each) => each.trim()).filter((each) => each.length >= fewestLetters);
}

/** A class may have its messages in its own module. */
function wordsOfError({ checker }: Analysis, made: ts.Expression): string[] {
  const [own, ...bases] = ancestryOf(checker.typeAt(made));
  const homes = (own && bases.at(-1)?.name === "Error" ? own.declarations() : []).flatMap((each) => {
    const file = each.getSourceFile();
    return file.isDeclarationFile
      ? []
      : nodesOf(file, "ClassDeclaration").length > 1 || file === made.getSourceFile()
        ? each
        : file;
  });
  return [valueOf(made), ...homes].flatMap(wordsIn);
}

const fewestLetters = 4;
const tellingLetters = 16;

/** The test has a part of a message, or a message has parts that are known only when it runs. */
function overlap(expected: readonly string[], written: readonly string[]): boolean {
  return expected.some((text) =>
    written.some(
      (part) =>
        part.includes(text) || (text.includes(part) && part.length >= Math.min(tellingLetters, text.length / 2)),
    ),
  );
}
