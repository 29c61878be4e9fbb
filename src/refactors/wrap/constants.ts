/** Values that are put in constants ahead of the try-wrapper. */
import type { Context } from "../../analysis/results/analysis.ts";
import { calleeOf } from "../../analysis/throws/callee.ts";
import { catalogued } from "../../analysis/throws/foreign/built-ins.ts";
import { is, type Node, rangeOf, type ts } from "../../compiler/syntax.ts";
import { ancestor } from "../../compiler/tree.ts";
import { type Edit, replace } from "../../edits/edit.ts";
import { between, Excerpts } from "../../edits/excerpt.ts";
import { freshName } from "../../edits/names.ts";
import { styleOf } from "../../edits/style.ts";
import { argumentsOf, calledName, invoked, isInvocation } from "../../syntax/calls.ts";
import { isLiteral } from "../../syntax/cannot-throw.ts";
import { inner, isAssignment, lastName, writerOf } from "../../syntax/expressions.ts";
import { someOwnNode } from "../../syntax/functions.ts";
import { prefixesOf } from "../../syntax/references.ts";
import { dependsOnContext } from "./annotation.ts";
import type { Extent } from "./extent.ts";
import { inCamelCase } from "./naming.ts";

export class Constants {
  readonly lines: string[] = [];
  readonly #taken = new Set<string>();

  constructor(private readonly place: Node) {}

  /** A name that nothing else has, here or in this change. */
  name(...wishes: [string, ...string[]]): string {
    const name = freshName(this.place, wishes, (each) => this.#taken.has(each));
    this.#taken.add(name);
    return name;
  }

  declare(value: ts.Expression): string {
    const core = inner(is(value, "AwaitExpression") ? value.expression : value);
    const word = lastName(core) ?? calledName(core) ?? "value";
    const base = inCamelCase([word.replace(/^#?get(?=[A-Z])/, "")]);
    const name = this.name(base, `${base}Value`, "value");
    const { semicolon } = styleOf(value.getSourceFile());
    this.lines.push(...between(`const ${name} = `, new Excerpts(value).take(rangeOf(value)), semicolon));
    return name;
  }
}

export function hasEffect(root: Node): boolean {
  return someOwnNode(root, (node) =>
    is(node, "Identifier", "PropertyAccessExpression", "ElementAccessExpression")
      ? writerOf(node)
      : isInvocation(node) || isAssignment(node) || is(node, "AwaitExpression", "YieldExpression"),
  );
}

/**
 * Keeps the order of evaluation: what ran before the wrapped code, in the same statement, still does.
 * Before:  ok({ id: nextId(), data: load() })
 * After:   const id = nextId();  …  ok({ id: id, data: result.value })
 */
export function evaluateFirst(
  context: Context,
  extent: Extent,
  earlier: readonly Node[],
  constants: Constants,
): Edit[] | undefined {
  const edits: Edit[] = [];
  const inOrder = earlier.flatMap(operandsOf).sort((a, b) => a.pos - b.pos);
  // Reads after the last effect can stay where they are, if the wrapped code cannot change what they read.
  const moved = changesNothing(context, extent) ? inOrder.slice(0, inOrder.findLastIndex(hasEffect) + 1) : inOrder;
  for (const node of moved) {
    if (
      is(
        node,
        "SpreadElement",
        "SpreadAssignment",
        "ShorthandPropertyAssignment",
        "PropertyAssignment",
        "GetAccessor",
        "SetAccessor",
      )
    )
      return undefined;
    const value = node as ts.Expression;
    if (!isCopyable(context, value)) return undefined;
    edits.push(replace(value, constants.declare(value)));
  }
  return edits;
}

function operandsOf(node: Node): Node[] {
  if (is(node, "TemplateSpan")) return [node.expression];
  return is(node, "PropertyAssignment") && !is(node.name, "ComputedPropertyName") ? [node.initializer] : [node];
}

/** A copy is of no use as the target of an assignment, and a test of it would not narrow the original. */
function isCopyable(context: Context, value: ts.Expression): boolean {
  const { parent } = value;
  const isObject = is(parent, "PropertyAccessExpression", "ElementAccessExpression");
  const narrowsMember = isObject && writerOf(parent) && context.checker.typeAt(parent).is("Union");
  if (writerOf(value) || narrowsMember || dependsOnContext(context, value)) return false;

  const statement = ancestor(value, (node) =>
    is(node, "Block", "IfStatement", "SwitchStatement", "ConditionalExpression"),
  );
  const isTested = statement !== undefined && !is(statement, "Block") && value.end <= conditionOf(statement).end;
  return !(isTested && prefixesOf(value));
}

function conditionOf(node: Node): Node {
  return is(node, "ConditionalExpression") ? node.condition : (node as ts.IfStatement).expression;
}

/** A call such as `JSON.parse(row.data)`. */
function changesNothing(context: Context, { body, async }: Extent): boolean {
  if (async || !isInvocation(body)) return false;
  const { builtIn } = calleeOf(context, invoked(body));
  const isPlain = (argument: ts.Expression): boolean =>
    isLiteral(argument) || (!hasEffect(argument) && context.checker.typeAt(argument).callSignatures().length === 0);
  return builtIn !== undefined && catalogued(builtIn) !== undefined && argumentsOf(body).every(isPlain);
}
