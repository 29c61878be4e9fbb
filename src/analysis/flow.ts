/** Follows every path through a piece of code, and carries a small set of facts along each. */
import { inOptionalChain, is, type Node, operatorOf, type ts } from "../compiler/syntax.ts";
import { childrenOf } from "../compiler/tree.ts";
import type { Analysis } from "./analysis.ts";
import { inner, isWrapper } from "./expressions.ts";
import { runsApart } from "./functions.ts";
import { coversEveryCase, isLoop, jumpTarget, type Loop } from "./jumps.ts";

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
  return { end: tracer.run(start), jumps: tracer.jumps };
}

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
  run(state: State): State {
    const { root, flow } = this;
    if (!is(root, "Block", "SourceFile", "ModuleBlock") || flow.points.length === 0) return this.#visit(root, state);
    const first = flow.points.reduce((least, { pos }) => Math.min(least, pos), Infinity);
    const last = flow.points.reduce((most, { end }) => Math.max(most, end), 0);
    for (let index = indexAt(root.statements, first); index < root.statements.length && state; index++) {
      const statement = root.statements[index] as ts.Statement;
      if (statement.pos >= last && !flow.goesOn?.(state)) break;
      state = this.#visit(statement, state);
    }
    return state;
  }

  #visit(node: Node | undefined, state: State): State {
    if (!node || !state) return state;
    return this.#pass(node, runsApart(node) ? state : this.#within(node, state));
  }

  #pass(node: Node, state: State): State {
    if (state && this.#points.has(node)) this.#seen |= state = this.flow.after(node, state);
    return state;
  }

  #within(node: Node, state: State): State {
    if (is(node, "Block")) return this.#each(node.statements, state);
    if (is(node, "ExpressionStatement")) return this.#call(node.expression, state);
    if (is(node, "IfStatement")) return this.#if(node, state);
    if (isLoop(node)) return this.#loop(node, state);
    if (is(node, "SwitchStatement")) return this.#switch(node, state);
    if (is(node, "TryStatement")) return this.#try(node, state);
    if (is(node, "LabeledStatement")) return this.#visit(node.statement, state) | this.#land(node, "BreakStatement");
    if (is(node, "ThrowStatement")) return this.#visit(node.expression, state) & 0;
    if (is(node, "ReturnStatement", "BreakStatement", "ContinueStatement")) {
      if (is(node, "ReturnStatement")) state = this.#visit(node.expression, state);
      if (state) this.jumps.push({ statement: node, state });
      return 0;
    }
    if (!this.#abovePoints.has(node)) return state;
    if (is(node, "ConditionalExpression")) {
      const [yes, no] = this.#branch(node.condition, state);
      return this.#visit(node.whenTrue, yes) | this.#visit(node.whenFalse, no);
    }
    if (is(node, "BinaryExpression") && /^(&&|\|\||\?\?)/.test(operatorOf(node))) {
      const [yes, no] = this.#branch(node.left, state);
      if (operatorOf(node).startsWith("&&")) return this.#visit(node.right, yes) | no;
      return this.#visit(node.right, no) | yes | (operatorOf(node).startsWith("??") ? no : 0);
    }
    return this.#each(childrenOf(node), state);
  }

  #each(nodes: readonly Node[], state: State): State {
    for (const node of nodes) state = this.#visit(node, state);
    return state;
  }

  /** The states in which a condition is true and false. */
  #branch(condition: ts.Expression, state: State): [State, State] {
    if (!state) return [0, 0];
    if (isWrapper(condition)) return this.#branch(condition.expression, state);
    if (is(condition, "TrueKeyword")) return [state, 0];
    if (is(condition, "FalseKeyword")) return [0, state];
    if (is(condition, "PrefixUnaryExpression") && operatorOf(condition) === "!") {
      const [yes, no] = this.#branch(condition.operand, state);
      return [no, yes];
    }
    if (is(condition, "BinaryExpression") && ["&&", "||"].includes(operatorOf(condition))) {
      const both = operatorOf(condition) === "&&";
      const [leftYes, leftNo] = this.#branch(condition.left, state);
      const [yes, no] = this.#branch(condition.right, both ? leftYes : leftNo);
      return both ? [yes, no | leftNo] : [yes | leftYes, no];
    }
    state = this.#visit(condition, state);
    const { flow } = this;
    return flow.assume ? [flow.assume(condition, true, state), flow.assume(condition, false, state)] : [state, state];
  }

  /** A call as a statement may never return, or may assert a condition. */
  #call(expression: ts.Expression, state: State): State {
    const { checker } = this.analysis;
    const value = inner(expression);
    const call = is(value, "AwaitExpression") ? inner(value.expression) : value;
    state = this.#visit(expression, state);
    if (!state || !is(call, "CallExpression") || inOptionalChain(call)) return state;
    const type = checker.typeAt(value);
    if (type.is("Never")) return 0;
    const predicate = this.flow.assume && type.is("Void") ? checker.resolvedSignature(call)?.predicate() : undefined;
    const asserted = predicate?.asserts && !predicate.type && predicate.parameter !== "this";
    const condition = asserted ? call.arguments[predicate.parameter] : undefined;
    return condition ? this.#branch(condition, state)[0] : state;
  }

  #if(statement: ts.IfStatement, state: State): State {
    let end = 0;
    let rest: ts.Statement | undefined = statement;
    for (; is(rest, "IfStatement") && state; rest = rest.elseStatement) {
      const [yes, no] = this.#branch(rest.expression, state);
      end |= this.#visit(rest.thenStatement, yes);
      state = no;
    }
    return end | this.#visit(rest, state);
  }

  #loop(loop: Loop, state: State): State {
    const iterates = is(loop, "ForInStatement", "ForOfStatement");
    const condition = is(loop, "ForStatement") ? loop.condition : loop.expression;
    const test = (state: State): [State, State] => (condition ? this.#branch(condition, state) : [state, 0]);
    const body = (state: State): State => this.#visit(loop.statement, state) | this.#land(loop, "ContinueStatement");
    state = this.#visit(iterates ? loop.expression : is(loop, "ForStatement") ? loop.initializer : undefined, state);
    for (let end = 0; ;) {
      let again: State, done: State;
      if (iterates) [again, done] = [body(this.#visit(loop.initializer, state)), state];
      else if (is(loop, "DoStatement")) [again, done] = test(body(state));
      else {
        [again, done] = test(state);
        again = this.#visit(is(loop, "ForStatement") ? loop.incrementor : undefined, body(again));
      }
      end |= done | this.#land(loop, "BreakStatement");
      if ((state | again) === state) return end;
      state |= again;
    }
  }

  #switch(statement: ts.SwitchStatement, state: State): State {
    const { clauses } = statement.caseBlock;
    let unmatched = this.#visit(statement.expression, state);
    const matched = clauses.map((clause) => {
      if (!is(clause, "CaseClause")) return undefined;
      if (!is(statement.expression, "TrueKeyword")) return (unmatched = this.#visit(clause.expression, unmatched));
      const [yes, no] = this.#branch(clause.expression, unmatched);
      unmatched = no;
      return yes;
    });
    let end = 0;
    for (const [index, clause] of clauses.entries())
      end = this.#each(clause.statements, end | (matched[index] ?? unmatched));
    const skippable = !matched.includes(undefined) && !coversEveryCase(this.analysis, statement);
    return end | this.#land(statement, "BreakStatement") | (skippable ? unmatched : 0);
  }

  #try({ tryBlock, catchClause, finallyBlock }: ts.TryStatement, state: State): State {
    const [outerJumps, outerSeen] = [this.jumps, this.#seen];
    [this.jumps, this.#seen] = [[], state];
    const thrown = (): State => this.flow.thrown?.(this.#seen) ?? this.#seen;
    const end = this.#visit(tryBlock, state) | (catchClause ? this.#visit(catchClause.block, thrown()) : 0);
    const jumps = this.jumps;
    this.jumps = outerJumps;
    const finished = new Map<State, State>();
    const finish = (state: State): State => {
      if (!finished.has(state)) finished.set(state, this.#visit(finallyBlock, state));
      return finished.get(state) as State;
    };
    finish(thrown());
    this.#seen |= outerSeen;
    for (const jump of jumps) if (finish(jump.state)) this.jumps.push({ ...jump, state: finish(jump.state) });
    return finish(end);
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

function indexAt(statements: readonly Node[], position: number): number {
  let [low, high] = [0, statements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((statements[middle] as Node).end <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}
