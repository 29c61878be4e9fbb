/**
 * Writing a body's bridges. One that would be long, or lie inside another, gets a constant.
 *
 *     const userResult = await users.findByNameOrAddress(request.body.name, request.body.address);
 *     const user = userResult.orThrow();
 */
import { inOptionalChain, is, type ts } from "../../../compiler/syntax.ts";
import { contains } from "../../../compiler/tree.ts";
import { newLineAt, startsLine, styleOf } from "../../../edits/style.ts";
import { hasCleanUp, isAsync, isFunction } from "../../../syntax/functions.ts";
import { nounsOf, stepNames } from "../../try/naming.ts";
import type { BodyPlan } from "../body.ts";
import { rethrowing, writeBridge } from "../bridge.ts";
import type { Expectation } from "../expectations.ts";
import { placementOf, type Site, type Step, stepsOf } from "../steps.ts";
import { type Constant, constantFor, nameReturned, receiverOf } from "./constants.ts";
import { writeExpectation } from "./expectations.ts";
import type { Tools } from "./tools.ts";
import { overflows, overflowsAlone } from "./width.ts";

/** Gives the expectations that it has rewritten. */
export function writeBridges(tools: Tools, body: BodyPlan): Expectation[] {
  const expectations: Expectation[] = [];
  const sites: Site[] = [];
  for (const site of [...body.bridges.keys()].sort((a, b) => a.node.pos - b.node.pos)) {
    const expectation = tools.plan.expectationAt(site);
    if (typeof expectation === "object") expectations.push(expectation);
    else if (!expectation && site.kind === "call") sites.push(site);
  }
  for (const each of expectations) writeExpectation(tools, each);

  const named = new Set<Site>();
  for (const [statement, steps] of body.isPlain || body.catches.length > 0 ? [] : movable(tools, sites)) {
    const isTaken =
      [...body.tested.values()].some(({ target }) => target === statement) ||
      expectations.some((each) => contains(each.statement, statement));
    if (!isTaken)
      for (const site of nameBridges(tools, statement, steps).flatMap((step) => step.sites)) named.add(site);
  }
  if (named.size > 0) tools.styled.add(body.owner);
  for (const site of sites.filter((each) => !named.has(each))) {
    const { node, isPromise } = site;
    if (!body.isPlain && nameReturnedBridge(tools, body, site)) continue;
    if (writeBridge(tools.reprint, tools.writer, node, isPromise)) tools.shifted.add(node);
  }
  return expectations;
}

/** A long call whose promise an async function returns is awaited in a constant. Tells whether it is. */
function nameReturnedBridge(tools: Tools, { owner }: BodyPlan, { node, isPromise }: Site): boolean {
  const canAwait = isPromise && isFunction(owner) && isAsync(owner) && !hasCleanUp(node) && !inOptionalChain(node);
  if (!canAwait || !is(node.parent, "ReturnStatement")) return false;
  const bridge = rethrowing(tools.writer, node) ?? "";
  if (!overflows(tools, node, bridge.length + "(await )".length)) return false;
  if (!nameReturned(tools, node, resultNames(node, undefined, true), "await ")) return false;
  tools.reprint.change(node, (old) => old() + bridge);
  tools.shifted.add(node);
  tools.styled.add(owner);
  return true;
}

/** By statement, the awaited calls that can run in front of it, in their order. */
function movable(tools: Tools, sites: readonly Site[]): Map<ts.Statement, Step[]> {
  const found = new Map<ts.Statement, Step[]>();
  const earlier: Step[] = [];
  for (const step of stepsOf(sites)) {
    const [site] = step.sites;
    const isAwaited = is(site?.node.parent, "AwaitExpression") && site.isPromise && !site.node.getText().includes("?.");
    const placement =
      isAwaited && step.sites.length === 1 && step.plainArms.length === 0 && placementOf(tools, step, earlier);
    if (!placement || placement.operands.length > 0) continue;
    const { target } = placement;
    if (!is(target, "VariableStatement", "ExpressionStatement", "ReturnStatement", "IfStatement")) continue;
    if (!is(target.parent, "Block", "SourceFile") || !startsLine(target) || !/^\w/.test(target.getText())) continue;
    found.set(target, [...(found.get(target) ?? []), step]);
    earlier.push(step);
  }
  return found;
}

/** Gives the steps that it has moved. */
function nameBridges(tools: Tools, statement: ts.Statement, steps: readonly Step[]): Step[] {
  const { reprint, draft, file } = tools;
  const { semicolon } = styleOf(file);
  const bridge = rethrowing(tools.writer, statement) ?? "";
  const constants: Constant[] = [];
  const moved = steps.filter((step) => {
    const { source } = step;
    const call = step.sites[0]?.node ?? source;
    const isLast = step === steps.at(-1);
    const receiver = receiverOf(source);
    const opensStatement = source.getStart() === statement.getStart();
    let isCrowded = overflows(tools, source, bridge.length + "()".length) || (!semicolon && opensStatement);
    const isWhole =
      source.parent === statement || (source.parent.parent.parent === statement && receiver !== undefined);
    if (isLast && !isCrowded && (isWhole || (steps.length === 1 && !is(statement, "IfStatement")))) return false;

    const wishes = [receiver ?? nounsOf(call)[0] ?? "value", ...nounsOf(call), "value"] as const;
    isCrowded ||= overflowsAlone(
      tools,
      statement,
      `const ${wishes[0]} = ()${bridge};`.length + source.getText().length,
    );
    const bare = (code: string): string => (is(source, "ParenthesizedExpression") ? code.slice(1, -1).trim() : code);
    const result = isCrowded ? draft.name(source, resultNames(call, receiver, source.parent === statement)) : undefined;
    if (result && isLast) {
      const code = reprint.change(source, () => result + bridge);
      return constants.push({ name: result, code: () => bare(code()) });
    }
    const { name, code } = constantFor(tools, source, wishes);
    if (result) constants.push({ name: result, code: () => bare(code()) });
    return constants.push({ name, code: () => (result ?? `(${bare(code())})`) + bridge });
  });
  const lines = (): string[] => constants.map(({ name, code }) => `const ${name} = ${code()}${semicolon}`);
  if (moved.length > 0) reprint.change(statement, (old) => [...lines(), old()].join(newLineAt(statement)));
  return moved;
}

/** The value keeps its own name, so the Result's has to say what it is. */
function resultNames(call: ts.Expression, receiver: string | undefined, isEffect: boolean): [string, ...string[]] {
  const [first, ...others] = stepNames(call, receiver);
  const marked = (name: string): string => (/(^r|R)esult$|Check$/.test(name) ? name : `${name}Result`);
  const names = [marked(first), ...others.map(marked)] as const;
  return isEffect ? ["result", ...names] : [...names];
}
