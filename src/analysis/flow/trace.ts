/** Follows every path through a piece of code, and carries a small set of facts along each. */
import { inOptionalChain, is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { childrenOf } from "../../compiler/tree.ts";
import { inner } from "../../syntax/expressions.ts";
import { runsApart } from "../../syntax/functions.ts";
import { isLoop, jumpTarget, type Loop } from "../../syntax/jumps.ts";
import type { Analysis } from "../results/analysis.ts";
import { coversEveryCase } from "./switch-cases.ts";

/** What may be the case at a place, one bit for each possibility. Paths join by `|`, and 0 means that none gets there. */
export type State = number;

export interface Flow {
  /** The nodes that `after` is told of. A nested function can be one, but is not entered. */
  readonly points: readonly Node[];
  after(point: Node, state: State): State;
  /** The state once a condition has come out one way. The condition has no `!`, `&&` or `||` at its top. */
  assume?(condition: ts.Expression, outcome: boolean, state: State): State;
  /** The state in which an exception leaves a `try` block. */
  thrown?(state: State): State;
  /** Whether the code after the last point is still of interest in this state. */
  goesOn?(state: State): boolean;
}

/** A `return`, or a `break` or `continue` whose target is not reached yet. */
export interface Jump {
  readonly statement: ts.ReturnStatement | ts.BreakOrContinueStatement;
  readonly state: State;
}

/** Gives the state at the end of `root`, and the jumps that leave it. Paths that throw out of it are not given. */
export function traceFlow(analysis: Analysis, root: Node, start: State, flow: Flow): { end: State; jumps: Jump[] } {
  const tracer = new Tracer(analysis, root, flow);
  const stack = [tracer.run(start)];
  let end: State = 0;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step = top.next(end);
    if (step.done) [end, stack.length] = [step.value, stack.length - 1];
    else stack.push(step.value);
  }
  return { end, jumps: tracer.jumps };
}

/** Code nests deeper than the call stack allows. So a step does not call another: it yields it, and gets its state. */
type Step<Outcome = State> = Generator<Step, Outcome, State>;

class Tracer {
  jumps: Jump[] = [];
  readonly #points: ReadonlySet<Node>;
  readonly #abovePoints = new Set<Node>();
  /** Every state since the nearest `try`, since anything in it may throw. */
  #seen: State = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly root: Node,
    private readonly flow: Flow,
  ) {
    this.#points = new Set(flow.points);
    for (const point of flow.points) {
      for (let node = point; node !== root && node.parent && !this.#abovePoints.has(node); node = node.parent) {
        this.#abovePoints.add(node);
      }
    }
    this.#abovePoints.add(root);
  }

  /** Starts at the first point, so that each variable of a very long block costs only its own stretch of it. */
  *run(state: State): Step {
    const { root, flow } = this;
    if (!is(root, "Block", "SourceFile", "ModuleBlock") || flow.points.length === 0)
      return yield this.#visit(root, state);
    const first = flow.points.reduce((least, { pos }) => Math.min(least, pos), Infinity);
    const last = flow.points.reduce((most, { end }) => Math.max(most, end), 0);
    for (let index = indexAt(root.statements, first); index < root.statements.length && state; index++) {
      const statement = root.statements[index] as ts.Statement;
      if (statement.pos >= last && !flow.goesOn?.(state)) break;
      state = yield this.#visit(statement, state);
    }
    return state;
  }

  *#visit(node: Node | undefined, state: State): Step {
    if (!node || !state) return state;
    if (!runsApart(node)) state = yield* this.#within(node, state);
    if (state && this.#points.has(node)) this.#seen |= state = this.flow.after(node, state);
    return state;
  }

  *#within(node: Node, state: State): Step {
    if (is(node, "Block")) return yield* this.#each(node.statements, state);
    if (is(node, "ExpressionStatement")) return yield* this.#call(node.expression, state);
    if (is(node, "IfStatement"))
      return yield* this.#either(node.expression, node.thenStatement, node.elseStatement, state);
    if (isLoop(node)) return yield* this.#loop(node, state);
    if (is(node, "SwitchStatement")) return yield* this.#switch(node, state);
    if (is(node, "TryStatement")) return yield* this.#try(node, state);
    if (is(node, "LabeledStatement"))
      return (yield this.#visit(node.statement, state)) | this.#land(node, "BreakStatement");
    if (is(node, "ThrowStatement", "ReturnStatement", "BreakStatement", "ContinueStatement")) {
      if (is(node, "ThrowStatement", "ReturnStatement")) state = yield this.#visit(node.expression, state);
      if (state && !is(node, "ThrowStatement")) this.jumps.push({ statement: node, state });
      return 0;
    }
    if (!this.#abovePoints.has(node)) return state;
    if (is(node, "ConditionalExpression"))
      return yield* this.#either(node.condition, node.whenTrue, node.whenFalse, state);
    if (is(node, "BinaryExpression")) {
      const operator = operatorOf(node).slice(0, 2);
      if (operator === "&&") return yield* this.#either(node.left, node.right, undefined, state);
      if (operator === "||" || operator === "??") return yield* this.#either(node.left, undefined, node.right, state);
    }
    return yield* this.#each(childrenOf(node), state);
  }

  *#each(nodes: readonly Node[], state: State): Step {
    for (const node of nodes) state = yield this.#visit(node, state);
    return state;
  }

  *#either(condition: ts.Expression, whenTrue: Node | undefined, whenFalse: Node | undefined, state: State): Step {
    const [yes, no] = yield* this.#branch(condition, state);
    return (yield this.#visit(whenTrue, yes)) | (yield this.#visit(whenFalse, no));
  }

  /** The states in which a condition is true and false. */
  *#branch(written: ts.Expression, state: State): Step<[State, State]> {
    const condition = inner(written);
    if (!state || is(condition, "TrueKeyword")) return [state, 0];
    if (is(condition, "FalseKeyword")) return [0, state];
    if (is(condition, "PrefixUnaryExpression") && operatorOf(condition) === "!") {
      const [yes, no] = yield* this.#branch(condition.operand, state);
      return [no, yes];
    }
    if (is(condition, "BinaryExpression") && ["&&", "||"].includes(operatorOf(condition))) {
      const needsAll = operatorOf(condition) === "&&";
      let decided: State = 0;
      for (const operand of operandsOf(condition)) {
        const [yes, no] = yield* this.#branch(operand, state);
        [state, decided] = needsAll ? [yes, decided | no] : [no, decided | yes];
      }
      return needsAll ? [state, decided] : [decided, state];
    }
    state = yield this.#visit(condition, state);
    const { flow } = this;
    return flow.assume ? [flow.assume(condition, true, state), flow.assume(condition, false, state)] : [state, state];
  }

  /** A call as a statement may never return, or may assert a condition. */
  *#call(expression: ts.Expression, state: State): Step {
    const { checker } = this.analysis;
    const value = inner(expression);
    const call = is(value, "AwaitExpression") ? inner(value.expression) : value;
    state = yield this.#visit(expression, state);
    if (!state || !is(call, "CallExpression") || inOptionalChain(call)) return state;
    const type = checker.typeAt(value);
    if (type.is("Never")) return 0;
    const predicate = this.flow.assume && type.is("Void") ? checker.resolvedSignature(call)?.predicate() : undefined;
    const asserted = predicate?.asserts && !predicate.type && predicate.parameter !== "this";
    const condition = asserted ? call.arguments[predicate.parameter] : undefined;
    return condition ? (yield* this.#branch(condition, state))[0] : state;
  }

  *#loop(loop: Loop, state: State): Step {
    const iterates = is(loop, "ForInStatement", "ForOfStatement");
    const counted = is(loop, "ForStatement") ? loop : undefined;
    const condition = is(loop, "ForStatement") ? loop.condition : loop.expression;
    state = yield this.#visit(iterates ? loop.expression : counted?.initializer, state);
    for (let end = 0; ;) {
      let [again, done] = [state, 0];
      if (iterates) [again, done] = [yield this.#visit(loop.initializer, state), state];
      else if (condition && !is(loop, "DoStatement")) [again, done] = yield* this.#branch(condition, state);
      again = (yield this.#visit(loop.statement, again)) | this.#land(loop, "ContinueStatement");
      if (is(loop, "DoStatement")) [again, done] = yield* this.#branch(loop.expression, again);
      again = yield this.#visit(counted?.incrementor, again);
      end |= done | this.#land(loop, "BreakStatement");
      if ((state | again) === state) return end;
      state |= again;
    }
  }

  *#switch(statement: ts.SwitchStatement, state: State): Step {
    const { clauses } = statement.caseBlock;
    let unmatched = yield this.#visit(statement.expression, state);
    const matched = new Map<Node, State>();
    for (const clause of clauses.filter((each) => is(each, "CaseClause"))) {
      let yes: State;
      if (is(statement.expression, "TrueKeyword")) [yes, unmatched] = yield* this.#branch(clause.expression, unmatched);
      else yes = unmatched = yield this.#visit(clause.expression, unmatched);
      matched.set(clause, yes);
    }
    let end = 0;
    for (const clause of clauses) end = yield* this.#each(clause.statements, end | (matched.get(clause) ?? unmatched));
    const skippable = matched.size === clauses.length && !coversEveryCase(this.analysis, statement);
    return end | this.#land(statement, "BreakStatement") | (skippable ? unmatched : 0);
  }

  *#try({ tryBlock, catchClause, finallyBlock }: ts.TryStatement, state: State): Step {
    const [outerJumps, outerSeen] = [this.jumps, this.#seen];
    [this.jumps, this.#seen] = [[], state];
    const thrown = (): State => this.flow.thrown?.(this.#seen) ?? this.#seen;
    const end =
      (yield this.#visit(tryBlock, state)) | (catchClause ? yield this.#visit(catchClause.block, thrown()) : 0);
    const jumps = this.jumps;
    this.jumps = outerJumps;
    const finished = new Map<State, State>();
    for (const each of new Set([thrown(), end, ...jumps.map((jump) => jump.state)])) {
      finished.set(each, yield this.#visit(finallyBlock, each));
    }
    this.#seen |= outerSeen;
    for (const { statement, state: before } of jumps) {
      const after = finished.get(before);
      if (after) this.jumps.push({ statement, state: after });
    }
    return finished.get(end) ?? 0;
  }

  /** Takes the jumps of one kind that go to a statement. They were made inside it, so they are the latest. */
  #land(target: Node, kind: "BreakStatement" | "ContinueStatement"): State {
    const inside = this.jumps.splice(this.jumps.findLastIndex(({ statement }) => statement.pos < target.pos) + 1);
    let state = 0;
    for (const jump of inside) {
      if (is(jump.statement, kind) && jumpTarget(jump.statement) === target) state |= jump.state;
      else this.jumps.push(jump);
    }
    return state;
  }
}

/** `a`, `b` and `c` of `a && b && c`. */
function operandsOf(chain: ts.BinaryExpression): ts.Expression[] {
  const operands: ts.Expression[] = [];
  let rest: ts.Expression = chain;
  for (; is(rest, "BinaryExpression") && operatorOf(rest) === operatorOf(chain); rest = rest.left)
    operands.push(rest.right);
  return [rest, ...operands.reverse()];
}

function indexAt(statements: readonly Node[], position: number): number {
  let [low, high] = [0, statements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((statements[middle] as Node).end <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}
