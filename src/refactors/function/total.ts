/**
 * Whether a try block will be unable to throw, so that its catch clause is not needed. Unlike the rules, which look for
 * known throws, this needs proof: whatever is not on its short list may throw.
 */
import { mayBePromise } from "../../analysis/flow/promises.ts";
import { declarationAt } from "../../analysis/project/mentions.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { baseClassOf } from "../../analysis/throws/definitions.ts";
import { is, isUsing, keywordOf, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { childrenOf, everyPart } from "../../compiler/tree.ts";
import { partsThatMayThrow, isAssignable } from "../../syntax/cannot-throw.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import { isAsync, isFunction, isGenerator, returnedExpressions, someOwnNode } from "../../syntax/functions.ts";
import { bindingOf, constantValue } from "../../syntax/scopes.ts";
import type { Outlook } from "./proof.ts";

type Parts = readonly (Node | undefined)[] | undefined;

const totalGlobals = /^(Number|String|Boolean|parseInt|parseFloat|isNaN|isFinite|Number\.\w+|Math\.\w+)$/;
const errorClasses = /^(Type|Range|Syntax|Reference|URI|Eval)?Error$/;

export function cannotThrow(analysis: Analysis, block: ts.Block, outlook: Outlook): boolean {
  const { checker, containers, operations } = analysis;
  const entered = new Set<Node>();
  // A bigint throws when it is divided by zero.
  const isPrimitive = (node: Node): boolean =>
    checker
      .typeAt(node)
      .members()
      .every((type) => type.is("StringLike", "NumberLike", "BooleanLike", "Null", "Undefined"));
  const primitives = (...nodes: readonly Node[]): Parts => (nodes.every(isPrimitive) ? nodes : undefined);
  const once = (node: Node, parts: readonly (Node | undefined)[]): readonly (Node | undefined)[] => {
    if (entered.has(node)) return [];
    entered.add(node);
    return parts;
  };

  const callsOwnFunction = (node: Node): unknown =>
    is(node, "CallExpression") &&
    is(node.expression, "Identifier") &&
    bindingOf(node.expression) &&
    !operations.of(node);

  const calleeParts = (callee: ts.Expression, given: readonly ts.Expression[]): Parts => {
    const access = memberAccess(callee);
    const root = access?.object ?? callee;
    if (!is(root, "Identifier")) return undefined;
    if (!bindingOf(root)) return totalGlobals.test(callee.getText()) ? primitives(...given) : undefined;
    const held = access && constantValue(root);
    if (held && is(held, "NewExpression") && /^(Map|Set)$/.test(held.expression.getText())) {
      return ["get", "has"].includes(access.name) ? given : undefined;
    }
    const declaration = access ? undefined : declarationAt(analysis, callee);
    const fn =
      is(declaration, "VariableDeclaration") && keywordOf(declaration.parent as ts.VariableDeclarationList) === "const"
        ? declaration.initializer
        : declaration;
    if (!isFunction(fn) || !fn.body || isGenerator(fn)) return undefined;
    if (
      (isAsync(fn) || is(callee.parent.parent, "AwaitExpression")) &&
      returnedExpressions(fn).some((each) => mayBePromise(checker, each))
    )
      return undefined;
    // A function that is met again may be calling itself, and then the stack can overflow.
    if (entered.has(fn) && someOwnNode(fn.body, callsOwnFunction)) return undefined;
    return [...given, ...once(fn, [...fn.parameters, fn.body])];
  };

  const classParts = (name: ts.Expression): Parts => {
    if (!is(name, "Identifier")) return undefined;
    if (!bindingOf(name)) return errorClasses.test(name.text) ? [] : undefined;
    const declaration = declarationAt(analysis, name);
    if (!is(declaration, "ClassDeclaration") || declaration.getSourceFile().isDeclarationFile) return undefined;
    if (declaration.getSourceFile() === name.getSourceFile() && !partsThatMayThrow(name)) return undefined;
    if (declaration.members.some((each) => is(each, "SetAccessor", "GetAccessor"))) return undefined;
    const base = baseClassOf(declaration)?.parent;
    const construction = declaration.members.flatMap((member): (Node | undefined)[] =>
      is(member, "Constructor")
        ? [...member.parameters, member.body]
        : is(member, "PropertyDeclaration")
          ? [member.initializer]
          : [],
    );
    return once(declaration, [base, ...construction]);
  };

  return everyPart(block, (node) => {
    if (is(node, "ThrowStatement")) return outlook.returns(node) ? [node.expression] : undefined;
    if (is(node, "VariableStatement", "VariableDeclarationList")) return isUsing(node) ? undefined : childrenOf(node);
    if (is(node, "AwaitExpression")) return is(node.expression, "CallExpression") ? [node.expression] : undefined;
    if (is(node, "VariableDeclaration", "Parameter"))
      return is(node.name, "Identifier") ? [node.initializer] : undefined;
    if (is(node, "TemplateExpression")) return primitives(...node.templateSpans.map(({ expression }) => expression));
    if (is(node, "ExpressionWithTypeArguments")) return classParts(node.expression);
    if (is(node, "PropertyAccessExpression")) {
      const isResult =
        is(node.expression, "Identifier") && containers.of(checker.typeAt(node.expression))?.others.length === 0;
      return isResult && is(constantValue(node.expression), "CallExpression") ? [] : undefined;
    }
    if (is(node, "NewExpression")) {
      const parts = classParts(node.expression);
      const given = primitives(...(node.arguments ?? []).filter((each) => !is(each, "ObjectLiteralExpression")));
      return parts && given && [...parts, ...(node.arguments ?? [])];
    }
    if (is(node, "CallExpression")) {
      const callee = inner(node.expression);
      if (outlook.rethrows(node)) return undefined;
      if (operations.of(node, "ok", "err")) return node.arguments;
      // `Error` makes text of its first argument.
      if (is(callee, "SuperKeyword")) return primitives(...node.arguments.slice(0, 1)) && node.arguments;
      const isPattern =
        memberAccess(callee)?.name === "test" && is(memberAccess(callee)?.object, "RegularExpressionLiteral");
      return isPattern ? primitives(...node.arguments) : calleeParts(callee, node.arguments);
    }
    if (is(node, "PrefixUnaryExpression") && ["-", "+"].includes(operatorOf(node))) return primitives(node.operand);
    if (!is(node, "BinaryExpression")) return partsThatMayThrow(node);
    const operator = operatorOf(node);
    const setsField =
      operator === "=" &&
      is(memberAccess(node.left)?.object, "ThisKeyword") &&
      is(node.parent.parent.parent, "Constructor");
    if (setsField) return [node.right];
    if (/^([-+*/%]=)$/.test(operator)) return isAssignable(node.left) ? primitives(node.left, node.right) : undefined;
    return /^([-+*/%<>]|[<>]=|\*\*)$/.test(operator) ? primitives(node.left, node.right) : partsThatMayThrow(node);
  });
}
