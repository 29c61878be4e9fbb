/** What cannot move into a callback, and what the compiler may see differently there. */
import type { Context } from "../../analysis/results/analysis.ts";
import { is, keywordOf, type Node, type ts } from "../../compiler/syntax.ts";
import { contains, someNode } from "../../compiler/tree.ts";
import { isSuperCall } from "../../syntax/calls.ts";
import { memberName, writerOf } from "../../syntax/expressions.ts";
import { enclosingFunction, someOwnNode, walkOwnCode } from "../../syntax/functions.ts";
import { isLoop } from "../../syntax/jumps.ts";
import { bindingOf, identifiersOf, isGlobal, isReference, referencesTo, rootDeclaration } from "../../syntax/scopes.ts";
import { Skip } from "../skip.ts";
import type { TryCatch } from "./plan.ts";
import type { Split } from "./split.ts";

/** Syntax that means something else in a callback. */
export function obstacleIn(statement: TryCatch): Skip | undefined {
  const { tryBlock: block, catchClause } = statement;
  if (someNode(statement, (node) => is(node, "CallExpression") && isGlobal(node.expression, "eval")))
    return new Skip("evaluates");
  const caught = memberName(catchClause.variableDeclaration ?? {});
  const redeclares = (node: Node): boolean =>
    is(node, "VariableDeclaration") &&
    memberName(node) === caught &&
    is(node.parent, "VariableDeclarationList") &&
    keywordOf(node.parent) === "var";
  if (caught !== undefined && someOwnNode(catchClause.block, redeclares)) return new Skip("hoisted-var", caught);

  let obstacle: Skip | undefined;
  walkOwnCode(block, (node) => {
    if (is(node, "YieldExpression")) obstacle ??= new Skip("yields");
    if (isSuperCall(node)) obstacle ??= new Skip("super-call");
    if (is(node, "VariableDeclaration", "BindingElement") && is(node.name, "Identifier") && escapes(node.name, block)) {
      obstacle ??= new Skip("hoisted-var", node.name.text);
    }
  });
  return obstacle;
}

function escapes(name: ts.Identifier, block: ts.Block): boolean {
  const list = rootDeclaration(name.parent).parent;
  if (!is(list, "VariableDeclarationList") || keywordOf(list) !== "var") return false;
  const binding = bindingOf(name);
  const same = identifiersOf(block.getSourceFile()).get(name.text) ?? [];
  const isVariable = (each: ts.Identifier): boolean =>
    isReference(each) || is(each.parent, "VariableDeclaration", "BindingElement", "Parameter", "FunctionDeclaration");
  if (same.some((each) => !contains(block, each) && isVariable(each) && bindingOf(each) === binding)) return true;
  // In a loop, a var also carries its value from one round to the next.
  for (let node: Node = block; node !== binding?.scope && node.parent; node = node.parent) {
    if (isLoop(node)) return true;
  }
  return false;
}

/**
 * A variable that the callback would assign, and that the compiler would go on taking for unassigned, or for what it
 * held before. `let done = false` would have the type `false` from then on, which misleads even where it compiles.
 */
export function hiddenAssignment({ checker }: Context, block: ts.Block, split: Split): Skip | undefined {
  const inCallback = (node: Node): boolean => split.guarded.some((each) => contains(each, node));
  const handedOver = new Set<Node>([...split.handovers, ...(split.locals ?? [])].map(({ statement }) => statement));
  let hidden: Skip | undefined;
  for (const statement of split.guarded) {
    walkOwnCode(statement, (node) => {
      if (hidden || !is(node, "Identifier") || !isReference(node)) return;
      const writer = writerOf(node);
      if (!writer || (split.success.kind === "assign" && handedOver.has(writer.parent))) return;
      const binding = bindingOf(node);
      const declaration = binding?.declaration;
      if (!binding || !is(declaration, "VariableDeclaration") || contains(block, declaration)) return;
      if (enclosingFunction(declaration) !== enclosingFunction(block)) return;
      if (referencesTo(binding).every((each) => inCallback(each) || writerOf(each))) return;

      const declared = checker.typeAt(declaration.name);
      const { initializer, type, exclamationToken, parent } = declaration;
      const isSetByStatement = exclamationToken !== undefined || !is(parent.parent, "VariableStatement");
      const startsAsDeclared = initializer
        ? (type !== undefined || !declared.is("Any")) &&
          (!declared.is("Union") || declared.isAssignableTo(checker.typeAt(initializer)))
        : isSetByStatement ||
          (type !== undefined && declared.members().some((each) => each.is("Any", "Unknown", "Undefined")));
      if (!startsAsDeclared) hidden = new Skip("hidden-assignment", binding.name);
    });
  }
  return hidden;
}
