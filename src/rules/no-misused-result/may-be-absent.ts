/**
 * Whether `if (result)` has a point, because the Result may be missing: `const result = cache[key]`.
 * Syntax settles most cases, and spares the checker.
 */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { memoize } from "../../compiler/memoize.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { hasModifier, inOptionalChain, is, type Node, type ts } from "../../compiler/syntax.ts";
import { walk } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { isLiteral } from "../../syntax/cannot-throw.ts";
import { keyOfElement, withoutParentheses } from "../../syntax/expressions.ts";
import { bindingOf } from "../../syntax/scopes.ts";

/** False where syntax shows a primitive: a literal, an operator, `x.length`, or a variable that is declared as one. */
export function mayBeObject(node: ts.Expression): boolean {
  if (is(node, "PropertyAccessExpression")) return node.name.text !== "length";
  if (!is(node, "Identifier")) return is(node, "CallExpression", "AwaitExpression", "ElementAccessExpression");
  const { type, initializer } = variableOf(node) ?? {};
  if (type) return !is(type, "StringKeyword", "NumberKeyword", "BooleanKeyword", "BigIntKeyword", "ArrayType");
  return !initializer || !(isLiteral(initializer) || is(initializer, "PrefixUnaryExpression", "TemplateExpression"));
}

/** As `mayBeObject`, and false too where syntax shows that the value is optional. */
export function mayAlwaysBeObject(node: ts.Expression): boolean {
  if (!mayBeObject(node) || inOptionalChain(node) || is(node, "ElementAccessExpression")) return false;
  const variable = is(node, "Identifier") ? variableOf(node) : undefined;
  const members = is(variable?.type, "UnionType") ? variable.type.types : [];
  const isOptional = is(variable, "Parameter") && variable.questionToken !== undefined;
  return !isOptional && !members.some((member) => is(member, "UndefinedKeyword", "LiteralType"));
}

function variableOf(name: ts.Identifier): ts.VariableDeclaration | ts.ParameterDeclaration | undefined {
  const declaration = bindingOf(name)?.declaration;
  return is(declaration, "VariableDeclaration", "Parameter") ? declaration : undefined;
}

/** `result && result.ok` is only cautious: the same condition goes on to look inside. */
export function guardsOwnUse(node: ts.Expression): boolean {
  let test: Node = node;
  while (is(test.parent, "ParenthesizedExpression", "PrefixUnaryExpression", "BinaryExpression")) test = test.parent;
  return (lastUsesIn(test).get(node.getText()) ?? -1) > node.pos;
}

/** Where each name is last read from, or passed to a function. */
const lastUsesIn = memoize((test: Node) => {
  const uses = new Map<string, number>();
  walk(test, (node) => {
    const isUsed = is(node.parent, "PropertyAccessExpression")
      ? node.parent.name !== node
      : is(node.parent, "CallExpression");
    if (isUsed && is(node, "Identifier", "PropertyAccessExpression")) uses.set(node.getText(), node.pos);
  });
  return uses;
});

/** Whether an expression may be `undefined` although its type denies it: `cache[key]`, a late `let`, a cast. */
export function mayBeAbsent(analysis: Analysis, expression: ts.Expression): boolean {
  const { checker, program } = analysis;
  const seen = new Set<Node>();
  for (let node = withoutParentheses(expression); !seen.has(node); node = withoutParentheses(node)) {
    seen.add(node);
    if (is(node, "AwaitExpression")) {
      node = node.expression;
      continue;
    }
    if (is(node, "CallExpression")) return !program.options.strictNullChecks && !declaresPresence(analysis, node);
    if (is(node, "PropertyAccessExpression"))
      return !isAlwaysSet(analysis, checker.symbolAt(node.name)) || isAbsentUnnarrowed(analysis, node);
    if (!is(node, "Identifier")) return !is(node, "NewExpression");

    const declared = checker.symbolAt(node)?.target().type();
    if (!declared || admitsAbsence(declared)) return true;
    const declaration = bindingOf(node)?.declaration;
    if (is(declaration, "BindingElement")) return !isAlwaysSet(analysis, sourceOf(analysis, declaration));
    if (!is(declaration, "VariableDeclaration")) return !program.options.strictNullChecks;
    const statement = declaration.parent.parent;
    if (!declaration.initializer) return !is(statement, "ForOfStatement") && !hasModifier(statement, "DeclareKeyword");
    node = declaration.initializer;
  }
  return true;
}

/** `step.value` after a test of `step.done`: another member of the object's declared union has none. */
function isAbsentUnnarrowed({ checker }: Analysis, { expression, name }: ts.PropertyAccessExpression): boolean {
  const declared = is(expression, "Identifier") ? checker.symbolAt(expression)?.target().type() : undefined;
  const property = declared?.is("Union") ? declared.propertyType(name.text) : undefined;
  return property !== undefined && admitsAbsence(property);
}

function admitsAbsence(type: Type): boolean {
  return type.members().some((member) => member.is("VoidLike", "Null", "Any", "Unknown"));
}

/** An index signature has no property, and `field!: T` is set at some later time. */
function isAlwaysSet({ program }: Analysis, property: Sym | undefined): boolean {
  if (!program.options.strictNullChecks || !property?.target().is("Property", "GetAccessor", "Variable")) return false;
  const late = property
    .declarations()
    .some((each) => is(each, "PropertyDeclaration") && each.getSourceFile().text[each.name.end] === "!");
  return !late && !admitsAbsence(property.target().type());
}

/** The property, or the tuple's place, that a destructured name is read from. */
function sourceOf({ checker }: Analysis, element: ts.BindingElement): Sym | undefined {
  const key = keyOfElement(element);
  return key === undefined ? undefined : checker.typeAt(element.parent).property(key);
}

/** Without `strictNullChecks` the checker forgets `| undefined`, and only the written type still has it. */
function declaresPresence({ checker }: Analysis, call: ts.CallExpression): boolean {
  const written = (checker.resolvedSignature(call)?.declaration() as ts.SignatureDeclaration | undefined)?.type;
  return (
    is(written, "TypeReference") &&
    written.typeArguments !== undefined &&
    !/\b(null|undefined)\b/.test(written.getText())
  );
}
