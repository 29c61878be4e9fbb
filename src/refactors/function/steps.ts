/**
 * A step is an expression that will give a Result where it gave a value, and the place at which that can be tested.
 *
 *     show(await (id ? byId(id) : byName(name))); // two sites, one step, tested in front of this statement
 */
import { mayBePromise } from "../../analysis/flow/promises.ts";
import { mayBeSwapped } from "../../analysis/flow/safe-to-reorder.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { hasModifier, inOptionalChain, is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { effectsBefore } from "../../edits/hoist.ts";
import { isSequence } from "../../syntax/expressions.ts";
import { lookUp } from "../../syntax/scopes.ts";
import type { Bridge } from "./bridge.ts";
import type { Unit } from "./unit.ts";

/** An expression through which typed errors come. */
export type Site = { readonly node: ts.Expression; readonly isPromise: boolean } & (
  | { readonly kind: "call"; readonly node: ts.CallExpression; readonly callee: Unit }
  | { readonly kind: "bridge"; readonly bridge: Bridge; readonly errors: readonly Type[] }
  /** It goes on throwing, and is wrapped so as to catch these classes. */
  | { readonly kind: "catching"; readonly errors: readonly Type[] }
  /** `promise.catch((cause) => { throw new Failed(cause); })` */
  | {
      readonly kind: "mapper";
      readonly node: ts.CallExpression;
      readonly throws: readonly ts.ThrowStatement[];
      readonly errors: readonly Type[];
    }
);

export interface Step {
  readonly source: ts.Expression;
  readonly sites: readonly Site[];
  /** The arms of its ternaries that give a plain value. */
  readonly plainArms: readonly ts.Expression[];
  /** It gives a promise that is not awaited here. */
  readonly isPending: boolean;
}

/** Where a step can run by itself. `operands` come before it in that statement, and have to move out first. */
export interface Placement {
  readonly target: ts.Statement | ts.Expression;
  readonly operands: readonly ts.Expression[];
}

/** In the order in which they run. */
export function stepsOf(sites: readonly Site[]): Step[] {
  const bySource = new Map<ts.Expression, { sites: Site[]; isPending: boolean }>();
  for (const site of sites) {
    let { node: source, isPromise: isPending } = site;
    for (let { parent } = source; ; { parent } = source = parent as ts.Expression) {
      if (is(parent, "AwaitExpression") && isPending) isPending = false;
      else if (!is(parent, "ParenthesizedExpression", "ConditionalExpression")) break;
      if (is(parent, "ConditionalExpression") && parent.condition === source) break;
    }
    const known = bySource.get(source);
    bySource.set(source, { sites: [...(known?.sites ?? []), site], isPending: isPending || !!known?.isPending });
  }
  return [...bySource]
    .map(([source, step]) => ({ ...step, source, plainArms: plainArmsOf(source, step.sites) }))
    .sort((a, b) => a.source.end - b.source.end || b.source.pos - a.source.pos);
}

function plainArmsOf(node: ts.Expression, sites: readonly Site[]): ts.Expression[] {
  if (sites.some((site) => site.node === node)) return [];
  if (!sites.some((site) => contains(node, site.node))) return [node];
  if (is(node, "ConditionalExpression"))
    return [node.whenTrue, node.whenFalse].flatMap((arm) => plainArmsOf(arm, sites));
  return is(node, "ParenthesizedExpression", "AwaitExpression") ? plainArmsOf(node.expression, sites) : [node];
}

/** Whether the step gives one Result on every path. `ok(…)` around a promise would hide that from an `await` further out. */
export function isWhole({ checker }: Analysis, { source, sites, plainArms, isPending }: Step): boolean {
  const isAwaitedAbove = (arm: Node): boolean =>
    arm !== source && (is(arm.parent, "AwaitExpression") || isAwaitedAbove(arm.parent));
  return (
    !sites.some(({ node }) => inOptionalChain(node)) &&
    !plainArms.some((arm) => (isPending || isAwaitedAbove(arm)) && mayBePromise(checker, arm))
  );
}

export function isRealPromise({ checker }: Analysis, value: ts.Expression): boolean {
  return is(value, "CallExpression") && checker.typeAt(value).symbol()?.name === "Promise";
}

/** A value of type `any`, which `Promise.resolve` can give a `then` whatever it is. */
export function isUntyped({ checker }: Analysis, value: ts.Expression): boolean {
  return checker.typeAt(value).is("Any") && !isSequence(value) && !lookUp("Promise", value);
}

const mostOperands = 3;

/** `earlier` are the steps that have left the statement already. */
export function placementOf(analysis: Analysis, step: Step, earlier: readonly Step[]): Placement | undefined {
  const found = step.isPending ? undefined : effectsBefore(analysis, step.source);
  if (!found) return undefined;
  const operands = found.effects
    .map((each) =>
      is(each, "PropertyAssignment") ? each.initializer : is(each, "TemplateSpan") ? each.expression : each,
    )
    .filter((each) => !earlier.some(({ source }) => source === each) && !isFixedField(analysis, each))
    .sort((a, b) => a.pos - b.pos);
  const isMovable = (each: Node): boolean =>
    !is(each, "SpreadElement", "SpreadAssignment", "PropertyAssignment", "ShorthandPropertyAssignment", "Identifier");
  if (operands.length > mostOperands || !operands.every(isMovable)) return undefined;
  return { target: found.target, operands: operands as ts.Expression[] };
}

/** `this.logger`, where the field is `readonly`, or is private and set only by a constructor. */
function isFixedField(analysis: Analysis, node: Node): boolean {
  if (!is(node, "PropertyAccessExpression") || !is(node.expression, "ThisKeyword")) return false;
  const [declaration] = analysis.checker.symbolAt(node.name)?.declarations() ?? [];
  if (!declaration) return false;
  if (hasModifier(declaration, "ReadonlyKeyword")) return true;
  const isReceiver = is(node.parent, "PropertyAccessExpression") && is(node.parent.parent, "CallExpression");
  return isReceiver && hasModifier(declaration, "PrivateKeyword") && !mayBeSwapped(analysis, node);
}

/** `return step;`, or an arrow function's whole body. */
export function isReturned({ source }: Step): boolean {
  const { parent } = source;
  return is(parent, "ReturnStatement") || (is(parent, "ArrowFunction") && parent.body === source);
}
