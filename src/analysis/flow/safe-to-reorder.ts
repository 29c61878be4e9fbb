/**
 * Whether an operand may be evaluated later than it was. A fix that lifts `load()` out of `show(title, load())` into
 * a statement of its own runs it before `title` is read.
 */
import { is, keywordOf, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor, childrenOf, contains, everyPart } from "../../compiler/tree.ts";
import { isLiteral } from "../../syntax/cannot-throw.ts";
import { inner, isWrapper, memberAccess, writerOf } from "../../syntax/expressions.ts";
import { isDeclarationPath } from "../../syntax/file-kind.ts";
import { enclosingFunction, isInline, runsApart } from "../../syntax/functions.ts";
import { bindingOf, referencesTo, rootDeclaration } from "../../syntax/scopes.ts";
import { isPlatformFile } from "../project/built-ins.ts";
import { spellingsOf, targetAt } from "../project/mentions.ts";
import { type Analysis, perAnalysis } from "../results/analysis.ts";

/** Whether evaluating a node has no effect, and gives the same before and after `moved` has run. */
export function isSafeToReorder(analysis: Analysis, root: Node, moved: ts.Expression): boolean {
  return everyPart(root, (node) => {
    if (isWrapper(node) || is(node, "TemplateSpan")) return [node.expression];
    if (is(node, "PropertyAssignment")) return is(node.name, "ComputedPropertyName") ? undefined : [node.initializer];
    if (is(node, "ShorthandPropertyAssignment")) return [node.name];
    if (is(node, "ArrayLiteralExpression", "ObjectLiteralExpression")) return childrenOf(node);
    if (is(node, "Identifier") && !isLiteral(node)) return mayChange(analysis, node, moved) ? undefined : [];
    if (is(node, "PropertyAccessExpression"))
      return analysis.checker.symbolAt(node.name)?.is("EnumMember") ? [] : undefined;
    const isFixed =
      isLiteral(node) ||
      isInline(node) ||
      is(node, "RegularExpressionLiteral", "TemplateHead", "ThisKeyword", "SuperKeyword", "MethodDeclaration");
    return isFixed ? [] : undefined;
  });
}

/** A template makes text of an object at once, so a copy of the reference would show later changes. */
export function readsInside({ checker }: Analysis, operand: Node): boolean {
  return is(operand, "TemplateSpan") && !checker.typeAt(operand.expression).isPrimitive();
}

/** Whether a callee is a member of the project's that holds one function after another. */
export function mayBeSwapped(analysis: Analysis, callee: ts.Expression): boolean {
  const access = memberAccess(inner(callee));
  if (!access && is(inner(callee), "ElementAccessExpression")) return true;
  const member = access && analysis.checker.symbolAt(access.nameNode);
  if (!access || !member?.is("Property", "Method", "GetAccessor") || member.files().every(isDeclarationPath))
    return false;
  if (member.is("GetAccessor")) return true;
  const known = assignedMembers(analysis);
  const isAssigned = known.get(access.name) ?? spellingsOf(analysis, access.name).some(assignsMember);
  known.set(access.name, isAssigned);
  return isAssigned;
}

/** By name, since each answer costs a search of every file. */
const assignedMembers = perAnalysis(() => new Map<string, boolean>());

function assignsMember({ parent }: Node): unknown {
  const member = parent as ts.Expression;
  return memberAccess(member) && writerOf(member) && !is(enclosingFunction(member), "Constructor");
}

function mayChange(analysis: Analysis, variable: ts.Identifier, moved: ts.Expression): boolean {
  const binding = bindingOf(variable);
  if (!binding || is(binding.declaration, "ImportSpecifier", "ImportClause"))
    return isForeignVariable(analysis, variable);
  // Another call of this function, by recursion or during an `await`, shares what is declared outside it.
  const home = ancestor(binding.declaration, runsApart);
  const isShared = (use: Node): boolean => ancestor(use, runsApart) !== home;
  return referencesTo(binding).some(
    (use) => writerOf(use) && (contains(moved, use) || isShared(use) || isShared(variable)),
  );
}

/** An import or a global that other code can assign to. The platform's are declared with `var`, and yet stay. */
function isForeignVariable(analysis: Analysis, name: ts.Identifier): boolean {
  const symbol = targetAt(analysis, name);
  if (!symbol?.is("Variable") || symbol.files().some((path) => isPlatformFile(analysis, path))) return false;
  return symbol.declarations().some((each) => {
    const list = rootDeclaration(each).parent;
    return !is(list, "VariableDeclarationList") || keywordOf(list) !== "const";
  });
}
