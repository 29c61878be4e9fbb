/**
 * Writing the steps of one body.
 *
 *     const doc = await findDoc(id);
 *     if (!doc.ok) return doc;
 *     show(doc.value);
 */
import { defaultLibrary } from "../../../analysis/results/libraries/index.ts";
import { is, keywordOf, kindOf, type Node, type ts } from "../../../compiler/syntax.ts";
import { ancestor, contains } from "../../../compiler/tree.ts";
import { indentationAt, startsLine, styleOf } from "../../../edits/style.ts";
import { spelledOut } from "../../../edits/type-names.ts";
import { isAssignment, lastName } from "../../../syntax/expressions.ts";
import { isJavaScript } from "../../../syntax/file-kind.ts";
import { enclosingFunction, isAsync, isFunction } from "../../../syntax/functions.ts";
import { usesOf } from "../../../syntax/scopes.ts";
import { calleeName, nounsOf, stepNames } from "../../try/naming.ts";
import { type BodyPlan, typedStepsOf } from "../body.ts";
import { namedFunctionAt } from "../named.ts";
import { type Placement, type Step } from "../steps.ts";
import { valueTypeOf } from "../unit.ts";
import type { Handler } from "./catches.ts";
import { type Constant, constantFor, receiverOf } from "./constants.ts";
import { writeSuccess } from "./exits.ts";
import { type Test, writeStatement } from "./statement.ts";
import { lineRangeOf, type Tools, wrapper } from "./tools.ts";
import { updateComment } from "./wording.ts";

/** `pending` has the constants that hold a step's promise. */
export function writeSteps(
  tools: Tools,
  body: BodyPlan,
  handlers: ReadonlyMap<Step, Handler>,
  pending: ReadonlyMap<Step, Constant>,
): void {
  const { reprint, settled } = tools;
  const { owner, role } = body;
  for (const step of typedStepsOf(body)) {
    for (const arm of step.plainArms) {
      if (body.tails.includes(step) && isFunction(owner)) writeSuccess(tools, owner, arm);
      else writeArm(tools, arm);
    }
  }
  for (const { source } of body.tails) settled.add(source);
  for (const { source } of body.yielded) {
    const isWholeValue =
      is(source.parent, "ExpressionStatement", "VariableDeclaration", "PropertyAssignment") ||
      (isAssignment(source.parent) && source.parent.right === source) ||
      (is(source.parent, "CallExpression", "NewExpression") && source.parent.expression !== source);
    if (isWholeValue) reprint.change(source, (old) => `yield* ${old()}`);
    else reprint.change(source, (old) => `(yield* ${old()})`);
  }

  const byTarget = new Map<Placement["target"], Test[]>();
  const moved = new Set<Node>();
  for (const [step, { target, operands }] of body.tested) {
    const handler = handlers.get(step);
    if (!handler && operands.length === 0 && !pending.has(step) && returnsAsItIs(tools, body, step)) continue;
    const constants = operands
      .filter((each) => !moved.has(each))
      .map((each) => (moved.add(each), constantFor(tools, each, operandNames(each))))
      .concat(pending.get(step) ?? []);
    const test = { ...variableFor(tools, body, step, target), step, handler, constants };
    if (!handler && constants.length === 0 && !byTarget.has(target) && isReturnedNext(tools, target, test)) continue;
    byTarget.set(target, [...(byTarget.get(target) ?? []), test]);
  }
  const value = isFunction(owner) && !is(owner.body, "Block") ? owner.body : undefined;
  if (role === "converted" && isFunction(owner) && value && !settled.has(value)) writeSuccess(tools, owner, value);
  for (const [target, tests] of byTarget) writeStatement(tools, body, target, tests);
  for (const clause of new Set([...byTarget.keys()].map(({ parent }) => parent))) encloseCase(tools, clause);
  const statements = typedStepsOf(body).map(({ source }) =>
    ancestor(source, (node) => kindOf(node).endsWith("Statement")),
  );
  for (const statement of new Set(statements))
    if (statement && contains(owner, statement)) updateComment(tools, statement);
}

/** A written type says that an empty success is meant, as a converted function's signature does for its returns. */
function writeArm(tools: Tools, arm: ts.Expression): void {
  const ok = wrapper(tools, "ok", arm);
  const type = tools.checker.typeAt(arm);
  const isEmpty = !isJavaScript(tools.file) && type.members().some((each) => each.is("Null", "Undefined"));
  const written = isEmpty && tools.writer.library === defaultLibrary ? spelledOut(tools, type, arm) : undefined;
  tools.reprint.change(arm, (old) => (written ? ok(old()).replace("(", () => `<${written}>(`) : ok(old())));
}

/** The constants of a `case` would be in scope for the other cases. */
function encloseCase({ reprint, file }: Tools, clause: Node): void {
  if (!is(clause, "CaseClause", "DefaultClause")) return;
  const { statements } = clause;
  const [first, last] = [statements[0], statements.at(-1)];
  const declares = (each: Node): boolean => is(each, "VariableStatement") || kindOf(each).endsWith("Declaration");
  if (!first || !last || !startsLine(first) || statements.some(declares)) return;
  const closing = `${styleOf(file).lineEnd}${indentationAt(file, clause.getStart())}}`;
  reprint.change(clause, (old) => ` {${old()}${closing}`, { start: first.pos, end: lineRangeOf(last).end });
}

/** `const user = await find(id); return user;` needs no test. */
function isReturnedNext({ settled }: Tools, target: Node, { name, keepsStatement }: Test): boolean {
  const siblings: readonly Node[] = is(target.parent, "Block") ? target.parent.statements : [];
  const next = siblings[siblings.indexOf(target) + 1];
  const value = keepsStatement === "declaration" && is(next, "ReturnStatement") ? next.expression : undefined;
  return value?.getText() === name && settled.has(value);
}

/** `return ok(step)` in a function that returns a Result already, and `step; return;` where neither gives a value. */
function returnsAsItIs(tools: Tools, { owner, role }: BodyPlan, { source, sites, plainArms }: Step): boolean {
  const { parent } = source;
  const named = namedFunctionAt(owner);
  if (role === "result") {
    const isSuccess = is(parent.parent, "ReturnStatement") && tools.operations.of(parent, "ok") !== undefined;
    if (isSuccess) tools.reprint.change(parent, () => tools.reprint.of(source));
    return isSuccess;
  }
  const siblings: readonly Node[] =
    is(parent, "ExpressionStatement") && is(parent.parent, "Block") ? parent.parent.statements : [];
  const next = siblings[siblings.indexOf(parent) + 1];
  const exit =
    is(next, "ReturnStatement") && !next.expression && next.getFullText().trim().startsWith("return")
      ? next
      : undefined;
  const isLast = exit ?? (is(parent, "ExpressionStatement") && endsBody(parent, named?.fn.body));
  if (!isLast || plainArms.length > 0 || sites.some(({ kind }) => kind === "bridge" || kind === "mapper")) return false;
  if (!named || !valueTypeOf(tools, named)?.is("Void") || !tools.checker.typeAt(source).is("Void")) return false;
  tools.reprint.change(source, (old) => `return ${old()}`);
  tools.settled.add(exit ?? parent);
  if (exit) tools.reprint.change(exit.parent, () => "", { start: exit.pos, end: exit.end });
  return true;
}

/** Nothing runs after the statement: it is the last of the body, or of a branch of an `if` that is. */
function endsBody(statement: Node, body: Node | undefined): boolean {
  if (statement === body) return true;
  const { parent } = statement;
  const isLast = is(parent, "Block") ? parent.statements.at(-1) === statement : is(parent, "IfStatement");
  return isLast && endsBody(parent, body);
}

/** An operand that runs before a step moves out with it. `db.users` in `db.users.find(…)` is not the users. */
function operandNames(operand: ts.Expression): [string, ...string[]] {
  const isReceiver = is(operand, "PropertyAccessExpression") && is(operand.parent, "PropertyAccessExpression");
  const path = isReceiver && is(operand.expression, "Identifier") ? operand.getText() : undefined;
  const joined = path?.replace(/\W+(.)/g, (_, initial: string) => initial.toUpperCase());
  return [
    joined ?? receiverOf(operand) ?? lastName(operand) ?? nounsOf(operand)[0] ?? calleeName(operand) ?? "value",
    "operand",
  ];
}

const mostUses = 3;

/** A constant that is seldom read holds the Result itself. Any other keeps its value, and the Result gets a new name. */
function variableFor(
  tools: Tools,
  { isPlain, role }: BodyPlan,
  step: Step,
  target: Node,
): Pick<Test, "name" | "code" | "keepsStatement"> {
  const { reprint, writer, draft, settled } = tools;
  const { source } = step;
  const { parent } = source;
  const valueIn = (result: string): string => writer.write("value", source, { result });
  const returnsIt = (use: Node): boolean =>
    role === "converted" && writer.library === defaultLibrary && is(use.parent, "ReturnStatement");

  const isConstant =
    is(parent, "VariableDeclaration") &&
    is(parent.name, "Identifier") &&
    !parent.type &&
    is(target, "VariableStatement") &&
    !target.modifiers?.length &&
    target.declarationList.declarations.length === 1 &&
    keywordOf(target.declarationList) === "const";
  const uses = isConstant ? usesOf(parent.name) : [];
  const takesValue = (use: ts.Identifier): boolean =>
    enclosingFunction(use) === enclosingFunction(source) &&
    use.pos >= target.end &&
    !is(use.parent, "ExportSpecifier", "JsxOpeningElement", "JsxSelfClosingElement") &&
    !(is(use.parent, "CallExpression", "TaggedTemplateExpression") && use.pos === use.parent.pos) &&
    !ancestor(use, (node) => is(node, "TypeQuery"));
  if (isConstant && !isPlain && uses.length <= mostUses && uses.every(takesValue)) {
    const fn = enclosingFunction(source);
    for (const use of uses) {
      const mayWait = fn && isAsync(fn) && !step.sites.every(({ isPromise }) => isPromise);
      if (returnsIt(use) && !mayWait) settled.add(use);
      else if (is(use.parent, "ShorthandPropertyAssignment"))
        reprint.change(use, (old) => `${use.text}: ${valueIn(old())}`);
      else reprint.change(use, (old) => valueIn(old()));
    }
    return { name: parent.name.getText(), code: () => reprint.of(source), keepsStatement: "declaration" };
  }
  const call = step.sites.length === 1 ? step.sites[0]?.node : undefined;
  const origin = step.sites[0]?.kind === "bridge" ? step.sites[0].bridge.call : call;
  const name = draft.name(
    source,
    stepNames(
      origin ?? source,
      is(parent, "PropertyAssignment") ? undefined : receiverOf(source),
      is(parent, "ExpressionStatement"),
    ),
  );
  if (is(parent, "ExpressionStatement")) return { name, code: () => reprint.of(source), keepsStatement: "expression" };
  const whole = reprint.change(source, () => valueIn(name));
  const code = (): string => (is(source, "ParenthesizedExpression") ? whole().slice(1, -1).trim() : whole());
  return { name, code, keepsStatement: undefined };
}
