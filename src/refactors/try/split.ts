/** Dividing a try block into a callback, which holds all that can throw, and what is done with the callback's value. */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { is, isUsing, keywordOf, type Node, type ts } from "../../compiler/syntax.ts";
import { walk } from "../../compiler/tree.ts";
import { isAssignable } from "../../syntax/cannot-throw.ts";
import { inner, memberName } from "../../syntax/expressions.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { type Binding, bindingOf, isReference, rootDeclaration } from "../../syntax/scopes.ts";
import { endsLike, isSameJump, type Jump, jumpsOutOf, literalReturnAfter } from "./exits.ts";
import { type Assignment, assignmentIn, canBeLocal } from "./locals.ts";
import { isHarmless } from "./typing.ts";

export interface Split {
  /** The statements that become the callback. */
  readonly guarded: readonly ts.Statement[];
  /** Those among them, at any depth, that become its `return` statements. */
  readonly handovers: readonly Handover[];
  /** What a `return` that is added at its end gives. */
  readonly closing?: string | undefined;
  /** The assignments among them that become declarations of the callback's own. */
  readonly locals?: readonly Assignment[];
  readonly success: Success;
  /** The last statements of the block, which cannot throw and so run after the callback has succeeded. */
  readonly tail: readonly ts.Statement[];
}

export interface Handover {
  readonly statement: ts.Statement;
  readonly value: ts.Expression | undefined;
}

/** What is done first when the callback has succeeded. */
export type Success =
  | { readonly kind: "nothing" }
  | { readonly kind: "return" }
  | { readonly kind: "jump"; readonly jump: Jump }
  | { readonly kind: "assign"; readonly targets: readonly ts.Expression[] }
  | { readonly kind: "declare"; readonly names: readonly ts.Identifier[]; readonly type?: ts.TypeNode | undefined };

/** The splits that keep the statement's behaviour, the most readable first. */
export function splitsOf(context: Context, statement: ts.TryStatement): Split[] {
  const whole = wholeBlock(context, statement);
  const parted = partedBlock(context, statement);
  const order = parted?.success.kind === "declare" && whole?.handovers.length ? [whole, parted] : [parted, whole];
  return [...order, parted && withLocals(context, statement, parted)].filter((each) => each !== undefined);
}

/** Works where every way out of the block leads to the same place. */
function wholeBlock(context: Context, statement: ts.TryStatement): Split | undefined {
  const guarded = statement.tryBlock.statements;
  const jumps = jumpsOutOf(guarded);
  const handovers = jumps.map((jump) => ({
    statement: jump,
    value: is(jump, "ReturnStatement") ? jump.expression : undefined,
  }));
  const split = (success: Success, closing?: string): Split => ({ guarded, handovers, closing, success, tail: [] });
  const [jump] = jumps;
  if (!jump) return split({ kind: "nothing" });
  if (!jumps.every((each) => isSameJump(each, jump))) return undefined;

  const hasValue = handovers.some(({ value }) => value);
  const success: Success = hasValue ? { kind: "return" } : { kind: "jump", jump };
  if (endsLike(statement, jump)) return split(hasValue ? success : { kind: "nothing" });
  if (!canCompleteNormally(context, statement.tryBlock)) return split(success);
  const next = is(jump, "ReturnStatement") ? literalReturnAfter(statement) : undefined;
  return next && split(next.expression ? { kind: "return" } : success, next.expression?.getText());
}

/** Works where only the harmless end of the block jumps, and takes a last assignment out of the callback. */
function partedBlock(context: Context, { tryBlock }: ts.TryStatement): Split | undefined {
  const { statements } = tryBlock;
  // A resource is disposed of after the last statement, and that may throw.
  if (statements.some(isUsing)) return undefined;
  const length = statements.findLastIndex((each) => !isHarmless(context, each)) + 1;
  const guarded = statements.slice(0, length);
  const tail = statements.slice(length);
  const last = guarded.at(-1);
  if (!last || jumpsOutOf(guarded).length > 0) return undefined;

  const carried = localsUsedBy(tail, tryBlock);
  if (carried.length === 0) {
    const assigned = closingAssignments(last, tryBlock);
    return { guarded, tail, handovers: [], success: { kind: "nothing" }, ...assigned };
  }
  if (!carried.every(({ declaration }) => isConstant(rootDeclaration(declaration)))) return undefined;
  const names = carried.map(({ declaration }) => (declaration as ts.VariableDeclaration).name as ts.Identifier);
  const [only, another] = is(last, "VariableStatement") ? last.declarationList.declarations : [];
  if (only && !another && names.length === 1 && only === carried[0]?.declaration && isMovable(only.initializer)) {
    const selfReferring = localsUsedBy(guarded, tryBlock).includes(carried[0]);
    const handovers = [{ statement: last, value: only.initializer }];
    if (!selfReferring)
      return {
        guarded,
        tail,
        handovers,
        success: { kind: "declare", names, type: isJavaScript(only.getSourceFile()) ? undefined : only.type },
      };
  }
  return { guarded, tail, handovers: [], closing: bundle(names), success: { kind: "declare", names } };
}

function withLocals(
  context: Context,
  statement: ts.TryStatement,
  { guarded, tail, success }: Split,
): Split | undefined {
  const locals = guarded
    .flatMap((each) => assignmentIn(each) ?? [])
    .filter((each) => canBeLocal(context, statement, each));
  if (locals.length === 0 || success.kind === "declare") return undefined;
  const targets = locals.map(({ target }) => target);
  return { guarded, tail, locals, handovers: [], closing: bundle(targets), success: { kind: "assign", targets } };
}

/** One variable, or an object of several: as a value, and as the pattern that takes it apart. */
export function bundle(variables: readonly ts.Expression[]): string {
  const names = variables.map((each) => each.getText()).join(", ");
  return variables.length === 1 ? names : `{ ${names} }`;
}

/** The variables that take the callback's value. */
export function receiversOf(success: Success): readonly ts.Expression[] {
  return success.kind === "assign" ? success.targets : success.kind === "declare" ? success.names : [];
}

/** `x = a()`, or an `if` whose every branch ends so. */
function closingAssignments(last: ts.Statement, block: ts.Block): Pick<Split, "handovers" | "success"> | undefined {
  const handovers: Handover[] = [];
  let target: ts.Expression | undefined;
  const pending: (ts.Statement | undefined)[] = [last];
  while (pending.length > 0) {
    const statement = pending.pop();
    if (is(statement, "IfStatement")) pending.push(statement.elseStatement, statement.thenStatement);
    else if (is(statement, "Block") && !statement.statements.some(isUsing)) pending.push(statement.statements.at(-1));
    else if (!is(statement, "ThrowStatement")) {
      const assignment = assignmentIn(statement);
      if (!assignment || !isMovable(assignment.value) || !isOuterTarget(assignment.target, block)) return undefined;
      if (assignment.target.getText() !== (target ??= assignment.target).getText()) return undefined;
      handovers.push(assignment);
    }
  }
  return target && { handovers, success: { kind: "assign", targets: [target] } };
}

function isOuterTarget(target: ts.Expression, block: ts.Block): boolean {
  if (isAssignable(target)) return (bindingOf(target)?.declaration.end ?? Infinity) <= block.pos;
  // The compiler lets only the constructor itself initialise a field.
  const fn = enclosingFunction(target);
  if (!is(fn, "Constructor") || !is(target, "PropertyAccessExpression") || !is(target.expression, "ThisKeyword")) {
    return false;
  }
  if (/\b(freeze|seal|preventExtensions)\b/.test(fn.parent.getText())) return false;
  return fn.parent.members.some((each) => is(each, "PropertyDeclaration") && memberName(each) === target.name.text);
}

/** A function or class takes its name from the variable that it is assigned to. */
function isMovable(value: ts.Expression | undefined): boolean {
  return value !== undefined && !is(inner(value), "ArrowFunction", "FunctionExpression", "ClassExpression");
}

function localsUsedBy(statements: readonly ts.Statement[], block: ts.Block): Binding[] {
  const locals = new Set<Binding>();
  for (const statement of statements) {
    walk(statement, (node) => {
      const binding = is(node, "Identifier") && isReference(node) ? bindingOf(node) : undefined;
      if (binding && binding.declaration.pos >= block.pos && binding.declaration.end <= block.end) locals.add(binding);
    });
  }
  return [...locals];
}

function isConstant({ parent }: Node): boolean {
  return is(parent, "VariableDeclarationList") && keywordOf(parent) === "const";
}
