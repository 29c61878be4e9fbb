/**
 * A callback does not inherit what a test has shown about a property or a `let`. Such a value is read into a constant
 * first, or, where it is called or read too late for that, asserted to be there.
 *
 *     if (this.options) { const options = this.options; Result.try(() => options.run()); }
 */
import type { Context } from "../../analysis/results/analysis.ts";
import { is, keywordOf, type Node, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { isInvocation } from "../../syntax/calls.ts";
import { writerOf } from "../../syntax/expressions.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { enclosingFunction, someOwnNode, walkOwnCode } from "../../syntax/functions.ts";
import { conditionsAt } from "../../syntax/known-conditions.ts";
import { prefixesOf, sameReference } from "../../syntax/references.ts";
import { bindingOf, isReference, referencesTo, rootDeclaration } from "../../syntax/scopes.ts";

export interface Narrowed {
  /** The mentions of one variable or property. */
  readonly uses: readonly [ts.Expression, ...ts.Expression[]];
  readonly keptBy: "constant" | "assertion";
}

export function narrowedIn(context: Context, block: ts.Block, guarded: readonly ts.Statement[]): Narrowed[] {
  const groups: [ts.Expression, ...ts.Expression[]][] = [];
  for (const statement of guarded) {
    walkOwnCode(statement, (node) => {
      if (!mayBeLost(node, block) || !needsNarrowing(context, node, block)) return undefined;
      if (!groups.find(([first]) => sameReference(first, node))?.push(node)) groups.push([node]);
      return "skip";
    });
  }
  const changes = (reference: ts.Expression, node: Node): unknown =>
    is(node, "Identifier", "PropertyAccessExpression") &&
    writerOf(node) &&
    prefixesOf(reference)?.some((each) => sameReference(each, node));
  return groups.flatMap((uses): Narrowed[] => {
    const [first] = uses;
    if (someOwnNode(block, (node) => changes(first, node))) return [];
    const isLocal =
      is(first, "Identifier") &&
      writersOf(first).every((each) => enclosingFunction(each) === enclosingFunction(block)) &&
      enclosingFunction(bindingOf(first)?.declaration ?? first) === enclosingFunction(block);
    const end = uses.at(-1)?.pos ?? first.pos;
    const runsFirst = !someOwnNode(
      block,
      (node) => (isInvocation(node) || is(node, "AwaitExpression")) && node.end <= end,
    );
    const isMethod =
      is(first, "PropertyAccessExpression") &&
      uses.some((use) => isInvocation(use.parent) && use.parent.pos === use.pos);
    if (isLocal || (runsFirst && !isMethod)) return [{ uses, keptBy: "constant" }];
    return isJavaScript(context.file) || is(first.parent, "ShorthandPropertyAssignment")
      ? []
      : [{ uses, keptBy: "assertion" }];
  });
}

function writersOf(variable: ts.Identifier): ts.Identifier[] {
  const binding = bindingOf(variable);
  return binding ? referencesTo(binding).filter(writerOf) : [];
}

/** The compiler keeps what it knows of a constant, and of a local variable after its last assignment. */
function mayBeLost(node: Node, block: ts.Block): node is ts.Identifier | ts.PropertyAccessExpression {
  if (!is(node, "Identifier", "PropertyAccessExpression") || writerOf(node)) return false;
  const root = prefixesOf(node)?.at(-1);
  const declaration = is(root, "Identifier") && isReference(root) ? bindingOf(root)?.declaration : undefined;
  if (!is(root, "ThisKeyword") && (!declaration || contains(block, declaration))) return false;
  if (!is(node, "Identifier") || !declaration) return true;
  const list = rootDeclaration(declaration).parent;
  const keyword = is(list, "VariableDeclarationList") ? keywordOf(list) : undefined;
  if (keyword === "const" || !is(rootDeclaration(declaration), "VariableDeclaration", "Parameter")) return false;
  const home = enclosingFunction(declaration);
  return keyword === "var" || writersOf(node).some((each) => each.pos > block.pos || enclosingFunction(each) !== home);
}

function needsNarrowing(
  { checker }: Context,
  use: ts.Identifier | ts.PropertyAccessExpression,
  block: ts.Block,
): boolean {
  const { parent } = use;
  const symbol = is(parent, "ShorthandPropertyAssignment")
    ? checker.shorthandSymbol(parent)
    : checker.symbolAt(is(use, "Identifier") ? use : use.name);
  const declared = symbol?.is("Variable", "Property") ? symbol.type() : undefined;
  if (!declared?.is("Union", "Unknown") || declared.isAssignableTo(checker.typeAt(use))) return false;
  const isShownInside = conditionsAt(use).some(
    ({ test }) => contains(block, test) && test.getText().includes(use.getText()),
  );
  if (isShownInside) return false;
  const isReadFrom =
    is(parent, "PropertyAccessExpression", "ElementAccessExpression", "CallExpression") && parent.expression === use;
  if (isReadFrom) return !parent.questionDotToken;
  const expected: Type | undefined = checker.contextualType(use);
  return expected !== undefined && !declared.isAssignableTo(expected);
}
