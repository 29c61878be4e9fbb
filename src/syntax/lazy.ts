/**
 * Code that runs only until a shared value has been made.
 *
 *     function config() { if (!loaded) loaded = load(); return loaded; }
 */
import { is, type Node, operatorOf, type ts } from "../compiler/syntax.ts";
import { contains } from "../compiler/tree.ts";
import { isAssignment } from "./expressions.ts";
import { enclosingFunction, type FunctionNode, someOwnNode } from "./functions.ts";
import { conditionsAt, missingIn, pathUpFrom } from "./known-conditions.ts";
import { prefixesOf, sameReference } from "./references.ts";
import { bindingOf } from "./scopes.ts";

export function isLazyInitialisation(place: Node): boolean {
  const fn = enclosingFunction(place);
  if (!fn?.body) return false;
  const fillsGap = (node: Node): boolean =>
    isAssignment(node) && ["??=", "||="].includes(operatorOf(node)) && outlives(node.left, fn);
  if (pathUpFrom(place).some(fillsGap)) return true;
  return conditionsAt(place).some((known) => {
    const missing = missingIn(known);
    const assigns = (node: Node): boolean =>
      missing !== undefined && isAssignment(node) && sameReference(node.left, missing);
    return missing && outlives(missing, fn) && someOwnNode(fn.body ?? fn, assigns);
  });
}

/** A field of `this`, or a variable outside the function. */
function outlives(reference: ts.Expression, fn: FunctionNode): boolean {
  const root = prefixesOf(reference)?.at(-1);
  if (!is(root, "Identifier")) return root !== undefined;
  const declaration = bindingOf(root)?.declaration;
  return !declaration || !contains(fn, declaration);
}
