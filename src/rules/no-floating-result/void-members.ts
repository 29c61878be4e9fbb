/** Methods that stand in for one which returns `void`: `class Backup extends Job { run() { return save(); } }`. */
import { makesValue, outcomesOf } from "../../analysis/flow/lost-failures.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { hasModifier, is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { memberName } from "../../syntax/expressions.ts";
import { type FunctionNode, holderOf, isGenerator, isInline, returnedExpressions } from "../../syntax/functions.ts";
import { returnsVoid } from "./ignored-callbacks.ts";

/** The methods that another type may declare too, and that return the outcome of a call. */
export function implementingMethods(file: ts.SourceFile): FunctionNode[] {
  const fields = nodesOf(file, "PropertyDeclaration").flatMap(({ type, initializer }) =>
    !type && isInline(initializer) ? [initializer] : [],
  );
  return [...nodesOf(file, "MethodDeclaration"), ...fields].filter((fn) => {
    const member = holderOf(fn);
    const isOwn = hasModifier(member, "StaticKeyword") || hasModifier(member, "PrivateKeyword") || isGenerator(fn);
    const mayImplement = is(member.parent, "ObjectLiteralExpression") || basesOf(member.parent).length > 0;
    return !isOwn && mayImplement && returnedExpressions(fn).flatMap(outcomesOf).some(makesValue);
  });
}

/** What a class extends and implements. */
export function basesOf(owner: Node): Node[] {
  const clauses = is(owner, "ClassDeclaration", "ClassExpression") ? owner.heritageClauses : undefined;
  return clauses?.flatMap(({ types }) => [...types]) ?? [];
}

/** Whether a base class or an interface of a method's class has it return `void`. */
export function overridesVoid({ checker }: Analysis, fn: FunctionNode): boolean {
  const member = holderOf(fn) as ts.ClassElement;
  const name = memberName(member);
  const declared = basesOf(member.parent).flatMap(
    (base) =>
      checker
        .typeAt(base)
        .properties()
        .find((each) => each.name === name) ?? [],
  );
  return declared.length > 0 && declared.every((each) => mayReturnVoid(each) && returnsVoid(each.type().members()));
}

/** Whether the type that is expected of an object has one of its methods return `void`. */
export function fillsVoid({ checker }: Analysis, method: FunctionNode, object: ts.ObjectLiteralExpression): boolean {
  const name = memberName(method);
  const expected = name === undefined ? [] : (checker.contextualType(object)?.members() ?? []);
  return returnsVoid(expected.flatMap((type) => type.propertyType(name ?? "")?.members() ?? []));
}

/** A written type rules most methods out, with no question to the checker. */
function mayReturnVoid(member: Sym): boolean {
  return member
    .declarations()
    .every((each) => !is(each, "MethodDeclaration", "MethodSignature") || !each.type || is(each.type, "VoidKeyword"));
}
