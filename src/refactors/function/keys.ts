/** Whether a string that equals a method's name may be used to reach that method. */
import { projectFiles } from "../../analysis/project/mentions.ts";
import { type Analysis, perAnalysis } from "../../analysis/results/analysis.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { isLiteral } from "../../syntax/cannot-throw.ts";
import { alternativesOf, inner, isAssignment, outer } from "../../syntax/expressions.ts";
import { usesOf } from "../../syntax/scopes.ts";
import { contentsOf, declaredTypeOf } from "./shapes.ts";

/** `spyOn(users, "find")` names a method, and `log("not found", "find")` only mentions one. */
export function mayBeKey(analysis: Analysis, text: ts.StringLiteral, holders: readonly Node[]): boolean {
  const { checker } = analysis;
  const { parent } = text;
  const holdsMember = (object: ts.Expression): boolean => {
    const type = checker.typeAt(object);
    const declarations = contentsOf(type).flatMap((each) => each.property(text.text)?.declarations() ?? []);
    return declarations.some((each) => holders.includes(each)) || (type.is("Any") && isReadAsKey(object));
  };
  const isReadAsKey = (object: ts.Expression): boolean =>
    !is(parent, "CallExpression", "NewExpression") ||
    (parent.arguments?.[0] === object && parent.arguments[1] === text);
  const owners = holders.map((each) => declaredTypeOf(analysis, each.parent));
  const isKey = (type: Type): boolean =>
    type.is("StringLiteral") && owners.some((owner) => !owner || owner.property(String(type.literal())));
  const areKeys = (types: readonly Type[]): boolean => types.every((each) => each.is("Instantiable") || isKey(each));
  if (is(parent, "ElementAccessExpression")) return holdsMember(parent.expression);
  if (is(parent, "CallExpression", "NewExpression")) {
    const expected = checker.contextualType(text)?.members() ?? [];
    const objects = (parent.arguments ?? []).filter((each) => !isLiteral(each) && !is(each, "TemplateExpression"));
    return objects.some(holdsMember) || areKeys(expected);
  }
  if (is(parent, "BinaryExpression") && !isAssignment(parent) && !alternativesOf(parent)) return false;
  if (is(parent, "ImportDeclaration", "ExportDeclaration", "CaseClause", "JsxAttribute")) return false;
  // `{ command: "find" }` is data, unless its type lists members or some code calls a member by a computed name.
  const type = is(parent, "LiteralType")
    ? is(parent.parent, "UnionType") && checker.writtenType(parent.parent)
    : checker.contextualType(text);
  const isData = type
    ? !areKeys(type.members().filter((each) => !each.is("Undefined", "Null")))
    : is(parent, "PropertyAssignment", "EnumMember");
  return !isData || computedCalls(analysis).some((object) => holdsMember(object) || isOpen(checker.typeAt(object)));
}

function isOpen(type: Type): boolean {
  return type.is("Any", "Instantiable");
}

/** The `target` of each `target[name](…)`, without its casts. The member may lie in a variable first. */
const computedCalls = perAnalysis(({ program }): ts.Expression[] => {
  const isCalled = (value: ts.Expression): boolean => {
    const { parent } = outer(value);
    if (is(parent, "PropertyAccessExpression")) return ["call", "apply", "bind"].includes(parent.name.text);
    return is(parent, "CallExpression") && parent.expression === outer(value);
  };
  return projectFiles(program)
    .flatMap((file) => nodesOf(file, "ElementAccessExpression"))
    .filter((access) => {
      const { parent } = outer(access);
      const uses = is(parent, "VariableDeclaration") ? usesOf(parent.name) : [access];
      return !isLiteral(access.argumentExpression) && uses.some(isCalled);
    })
    .map(({ expression }) => inner(expression));
});
