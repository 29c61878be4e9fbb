/** Where the failures of a call or a `throw` go within their own function. Syntax alone answers. */
import { memoize } from "../../compiler/memoize.ts";
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { type Invocation, invoked, isInvocation, promiseFunction } from "../../syntax/calls.ts";
import { memberAccess, outer } from "../../syntax/expressions.ts";
import { isAsync, isFunction, isGenerator, runsApart, someOwnNode, walkOwnCode } from "../../syntax/functions.ts";
import { usesOf } from "../../syntax/scopes.ts";
import { followedBy, type Mode, type Route } from "./hazard.ts";

/** A place where a failure can start or come in. */
export type Site = Invocation | ts.ThrowStatement;

/** What becomes of a promise. `at` is the expression that is awaited, returned, handled or passed. */
export interface Settlement {
  readonly kind: "awaited" | "returned" | "handled" | "passed";
  readonly at: ts.Expression;
}

/** The sites of a function, a field's initialiser or a `try` block, without those of the functions in it. */
export const sitesIn = memoize((code: Node): readonly Site[] => {
  const parts = isFunction(code)
    ? [...code.parameters, code.body]
    : is(code, "PropertyDeclaration")
      ? [code.initializer]
      : [code];
  const sites: Site[] = [];
  for (const part of parts) {
    if (part)
      walkOwnCode(part, (node) => void ((isInvocation(node) || is(node, "ThrowStatement")) && sites.push(node)));
  }
  return sites;
});

/** An editor's parser reuses a statement after an edit around it, so what lies above a node holds for one file only. */
function cacheByFile<Answer>(): (file: ts.SourceFile) => Map<Node, Answer> {
  return memoize<ts.SourceFile, Map<Node, Answer>>(() => new Map());
}

/** Finds the nearest node above another that passes a test, and shares the climb among the nodes of a deep tree. */
function nearest(test: (node: Node) => boolean): (node: Node) => Node {
  const knownIn = cacheByFile<Node>();
  return (start) => {
    const known = knownIn(start.getSourceFile());
    const climbed: Node[] = [];
    let found: Node | undefined;
    for (let node = start; !(found ??= known.get(node)); node = node.parent) {
      climbed.push(node);
      if (is(node.parent, "SourceFile") || test(node.parent)) found = node.parent;
    }
    for (const node of climbed) known.set(node, found);
    return found;
  };
}

/** The function, class field or file whose own code holds a node. */
export const ownerOf = nearest(runsApart);

/** Where a throw at a node ends up: a block whose `try` statement stops it, or else its owner. */
const catcherOf = nearest((node) => runsApart(node) || stopsThrows(node));

function stopsThrows(node: Node): boolean {
  const statement = node.parent;
  if (!is(statement, "TryStatement") || node === statement.finallyBlock) return false;
  const overridden = is(statement.finallyBlock?.statements.at(-1), "ReturnStatement");
  return overridden || (node === statement.tryBlock && statement.catchClause !== undefined);
}

export function isCaught(node: Node): boolean {
  return catcherOf(node) !== ownerOf(node);
}

const longestTrail = 100;
const settlementsIn = cacheByFile<readonly Settlement[]>();

/** Follows a promise through `then`, `Promise.all`, choices and local variables. A dropped one has no settlement. */
export function settlementsOf(promise: ts.Expression): readonly Settlement[] {
  const known = settlementsIn(promise.getSourceFile());
  const cached = known.get(promise);
  if (cached) return cached;
  const settlements: Settlement[] = [];
  const trail = new Set([promise]);
  for (const step of trail) {
    if (trail.size > longestTrail) break;
    const at = outer(step);
    const next = nextStep(at);
    if (typeof next === "string") settlements.push({ kind: next, at });
    else for (const each of next) trail.add(each);
  }
  known.set(promise, settlements);
  return settlements;
}

function nextStep(at: ts.Expression): Settlement["kind"] | readonly ts.Expression[] {
  const { parent } = at;
  if (is(parent, "AwaitExpression") || (is(parent, "YieldExpression") && parent.asteriskToken)) return "awaited";
  if (is(parent, "ReturnStatement", "ArrowFunction")) return "returned";
  if (is(parent, "ConditionalExpression")) return parent.condition === at ? [] : [parent];
  if (is(parent, "BinaryExpression")) {
    return (parent.right === at ? ["??", "||", "&&", ","] : ["??", "||"]).includes(operatorOf(parent)) ? [parent] : [];
  }
  if (is(parent, "VariableDeclaration")) {
    const references = usesOf(parent.name);
    return references.length > longestTrail ? [] : references.filter((each) => ownerOf(each) === ownerOf(at));
  }
  if (is(parent, "ArrayLiteralExpression")) {
    const call = outer(parent).parent;
    const name = promiseFunction(call);
    if (name === "allSettled") return "handled";
    return name === "all" || name === "race" ? [call as ts.CallExpression] : [];
  }
  if (is(parent, "CallExpression", "NewExpression") && parent.expression !== at) {
    return promiseFunction(parent) === "resolve" ? [parent] : "passed";
  }
  const call = parent.parent;
  if (!is(call, "CallExpression") || call.expression !== parent) return [];
  const method = memberAccess(call.expression);
  if (method?.object !== at) return [];
  const [first, second] = call.arguments;
  const handler = method.name === "catch" ? first : method.name === "then" ? second : undefined;
  return handler && !/^(undefined|null)$/.test(handler.getText()) ? "handled" : [call];
}

/** Whether a rejection that is settled so leaves `code`, which is a function or a `try` block. */
export function leaves({ kind, at }: Settlement, code: Node): boolean {
  // A promise that is returned from a `try` block has left it before it rejects.
  return kind === "returned" ? ownerOf(at) === code : kind === "awaited" && catcherOf(at) === code;
}

/** What becomes of a site's failures at the edge of `code`. */
export function routeOut(site: Site, code: Node): Route {
  // A generator's failures reach whoever iterates it, as throws.
  const thrown: Mode = isFunction(code) && isAsync(code) && !isGenerator(code) ? "rejects" : "throws";
  const settlement = isInvocation(site) ? settlementsOf(site).find((each) => leaves(each, code)) : undefined;
  const rejected = settlement?.kind === "returned" && !(isFunction(code) && isGenerator(code)) ? "rejects" : thrown;
  return { throws: catcherOf(site) === code ? thrown : undefined, rejects: settlement && rejected };
}

/** As `routeOut`, for a site in `try { … } catch (error) { log(error); throw error; }`. Nothing for any other. */
export function routeThroughRethrow(site: Site, code: Node): Route | undefined {
  const block = catcherOf(site);
  const clause =
    is(block.parent, "TryStatement") && block.parent.tryBlock === block ? block.parent.catchClause : undefined;
  const last = clause?.block.statements.at(-1);
  if (!clause || !is(last, "ThrowStatement") || someOwnNode(clause.block, (node) => is(node, "ReturnStatement")))
    return undefined;
  const isCaughtValue = usesOf(clause.variableDeclaration?.name).some((use) => use === last.expression);
  return isCaughtValue ? { ...followedBy(routeOut(site, block), routeOut(last, code)), isRethrown: true } : undefined;
}

/** Whether the value of a call is iterated on the spot, which is when a generator's body runs. */
export function isIterated(call: Invocation): boolean {
  const at = outer(call);
  const { parent } = at;
  if (is(parent, "YieldExpression")) return parent.asteriskToken !== undefined;
  if (is(parent, "VariableDeclaration")) return is(parent.name, "ArrayBindingPattern");
  if (is(parent, "CallExpression", "NewExpression") && parent.arguments?.[0] === at) {
    const callee = invoked(parent);
    return is(callee, "Identifier", "PropertyAccessExpression") && /^(Array\.from|Set|Map)$/.test(callee.getText());
  }
  return is(parent, "SpreadElement", "ForOfStatement");
}
