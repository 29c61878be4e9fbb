/**
 * What a test expects of a call that succeeds.
 *
 *     const id = await create(ada);        const id = await create(ada);
 *     expect(id).toBe(1);             →    expect(id).toEqual(ok(1));
 */
import { basename } from "node:path";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { is, keywordOf, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor } from "../../compiler/tree.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { usesOf } from "../../syntax/scopes.ts";
import { assertionOn, type Expectation, isTestCase, valueCheck } from "./expectations.ts";
import type { Site } from "./steps.ts";

type Call = Extract<Site, { kind: "call" }>;

/** Only a statement of the test itself is rewritten. Code around a helper or a block may expect the throw. */
export function successAround(analysis: Analysis, site: Call): Expectation | undefined {
  const { node: call, isPromise: isAwaited } = site;
  const value = isAwaited ? call.parent : call;
  if (isAwaited && !is(value, "AwaitExpression")) return undefined;
  const { parent } = value;
  if (is(parent, "ExpressionStatement")) {
    if (!isAct(parent, site) || losesComments(parent, [call])) return undefined;
    return { statement: parent, call, isAwaited, subject: "ok", matcher: "toBe", given: [] };
  }
  const held = heldBy(parent);
  const assertion = assertionOn(held ?? value);
  const statement = assertion?.matching.parent;
  if (!assertion || !is(statement, "ExpressionStatement") || !testOf(statement)) return undefined;
  const { names, matching } = assertion;
  if (names.some((name) => /^(resolves|rejects|toThrow)/.test(name))) return undefined;
  if (losesComments(statement, [...(held ? [] : [call]), ...matching.arguments])) return undefined;
  const check = valueCheck(analysis, names.join("."), matching.arguments);
  return { ...check, statement, call, isAwaited, ...(held && { held }) };
}

/** The one use of a constant, if only assertions come before it. A failure then still fails the test, and does no more. */
function heldBy(variable: Node): ts.Identifier | undefined {
  if (!is(variable, "VariableDeclaration") || variable.type || !is(variable.name, "Identifier")) return undefined;
  const { parent: list } = variable;
  if (!is(list, "VariableDeclarationList") || keywordOf(list) !== "const" || list.declarations.length > 1)
    return undefined;
  const [use, another] = usesOf(variable.name);
  const statement = use && ancestor(use, (node) => is(node, "ExpressionStatement"));
  const { parent: block, end } = list.parent;
  if (another || !statement || !is(block, "Block") || statement.parent !== block || statement.pos < end)
    return undefined;
  const between = block.statements.filter(({ pos }) => end <= pos && pos < statement.pos);
  return between.every((each) => /^expect\w*\(/.test(each.getText())) ? use : undefined;
}

function testOf({ parent: block }: ts.Statement): ts.CallExpression | undefined {
  const test = is(block, "Block") && is(block.parent, "ArrowFunction") ? block.parent.parent : undefined;
  return test && isTestCase(test) ? test : undefined;
}

/** A call for its effect, of the function that the test is about. One more assertion must not upset a count of them. */
function isAct(statement: ts.ExpressionStatement, { callee }: Call): boolean {
  const file = statement.getSourceFile();
  if (!testOf(statement) || !/\bexpect\(/.test(file.text) || /\.assertions\(/.test(file.text)) return false;
  const stemOf = ({ fileName }: ts.SourceFile): string => basename(fileName).replace(/\w+$/, "");
  const titles = (name: string) => (node: Node) =>
    is(node, "CallExpression") &&
    is(node.arguments[0], "StringLiteral") &&
    node.arguments[0].text.split(/\W/).includes(name);
  return callee.members.some(
    ({ name }) => stemOf(file).startsWith(stemOf(name.getSourceFile())) || ancestor(statement, titles(name.text)),
  );
}
