/** Variables that are given a Result which nobody reads: `const saved = save(user);`, and no use of `saved` after it. */
import { outcomesOf, readsOf } from "../../analysis/flow/lost-failures.ts";
import { type State, traceFlow } from "../../analysis/flow/trace.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { provenBy } from "../../analysis/results/guards.ts";
import { plainFlagOf } from "../../analysis/results/in-house.ts";
import { memoize } from "../../compiler/memoize.ts";
import { hasModifier, is, isUsing, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { ancestor, contains } from "../../compiler/tree.ts";
import { inner, isAssignment } from "../../syntax/expressions.ts";
import { isModule, isScriptPath } from "../../syntax/file-kind.ts";
import { isFunction, runsApart } from "../../syntax/functions.ts";
import { isLoop } from "../../syntax/jumps.ts";
import { type Binding, referencesTo, rootDeclaration } from "../../syntax/scopes.ts";

/** One value that a variable is given. */
export interface Write {
  /** The declaration or the assignment. */
  readonly node: Node;
  readonly name: ts.Identifier;
  readonly value: ts.Expression;
}

export type Reading = "read" | "neverRead" | "overwritten" | "repeated" | "skipped";

/** The values of a variable that only its own file can see. */
export function writesTo(binding: Binding): Write[] {
  const { declaration } = binding;
  const root = rootDeclaration(declaration);
  if (!is(root, "VariableDeclaration") || !is(root.parent, "VariableDeclarationList")) return [];
  if (isVisibleOutside(binding)) return [];
  const writes = referencesTo(binding).flatMap((name): Write[] => {
    const { parent } = name;
    const assigns = isAssignment(parent) && parent.left === name && operatorOf(parent) === "=";
    return assigns && is(parent.parent, "ExpressionStatement") ? [{ node: parent, name, value: parent.right }] : [];
  });
  const { name } = declaration as ts.NamedDeclaration;
  // A name beside a rest element is there to leave its property out.
  const omits =
    is(declaration, "BindingElement") &&
    declaration.parent.elements.some((each) => is(each, "BindingElement") && each.dotDotDotToken);
  const loop = root.parent.parent;
  const value = is(loop, "ForOfStatement") ? loop.expression : root.initializer;
  return value && is(name, "Identifier") && !omits ? [{ node: root, name, value }, ...writes] : writes;
}

/** Whether a variable gets only a part of the value that is written: through a pattern, or as a loop's element. */
export function getsPart({ node, name }: Write): boolean {
  return (
    is(name.parent, "BindingElement") || (is(node.parent.parent, "ForOfStatement") && is(node, "VariableDeclaration"))
  );
}

export function isVisibleOutside({ scope, declaration }: Binding): boolean {
  const list = rootDeclaration(declaration).parent;
  if (hasModifier(list.parent, "ExportKeyword") || isUsing(list)) return true;
  if (!is(scope, "SourceFile")) return false;
  // A script's variables are global, and a component's are read by its template.
  return !isModule(scope) || !isScriptPath(scope.fileName);
}

const unread: State = 1;
/** Unread, on a path that is dealing with another failure. */
const excused: State = 2;
const settled: State = 4;

/** What becomes of one value. `"skipped"` means that some paths read it, and another that ends normally does not. */
export function readingOf(analysis: Analysis, binding: Binding, write: Write): Reading {
  const { reads, overwrites, isShared, isAtHome } = accessesOf(binding);
  if (reads.size === 0) return "neverRead";
  if (isShared || !isAtHome(write.node)) return "read";

  let [isRead, isOverwritten, isSkipped, isRepeated] = [false, false, false, false];
  const excuse = (state: State): State => (state & unread ? (state & ~unread) | excused : state);
  const { scope } = binding;
  const root = (isFunction(scope) && scope.body) || scope;
  const { pos, end: until } = stretchOf(write.node, overwrites, root);
  const { end, jumps } = traceFlow(analysis, root, settled, {
    points: [...reads, ...overwrites].filter((point) => point.pos >= pos && point.end <= until),
    after(point, state) {
      if (reads.has(point)) isRead ||= state !== settled;
      else if (state & unread) isOverwritten = isSkipped = true;
      if (point === write.node && state & unread) isRepeated = true;
      return point === write.node ? unread : settled;
    },
    assume: (condition, outcome, state) =>
      state & unread &&
      provenBy(analysis, condition, outcome).some(
        ({ side, container }) => side === "err" && container.family === "result",
      )
        ? excuse(state)
        : state,
    thrown: excuse,
    goesOn: (state) => state !== settled,
  });
  if (!isRead) return isOverwritten ? "overwritten" : end || jumps.length > 0 ? "neverRead" : "read";
  if (isRepeated && !isReadInItsLoop(write, reads)) return "repeated";
  const leavesUnread = jumps.some(({ statement, state }) => state & unread && !returnsFailure(analysis, statement));
  return isSkipped || leavesUnread || end & unread ? "skipped" : "read";
}

function isReadInItsLoop({ node }: Write, reads: ReadonlySet<Node>): boolean {
  const loop = ancestor(node, isLoop);
  return !loop || [...reads].some((read) => contains(loop, read));
}

const accessesOf = memoize((binding: Binding) => {
  const home = ancestor(binding.declaration, runsApart);
  const isAtHome = (node: Node): boolean => ancestor(node, runsApart) === home;
  const reads = readsOf(binding);
  return {
    reads: new Set<Node>(reads),
    overwrites: new Set(writesTo(binding).map(({ node }) => node)),
    isShared: !reads.every(isAtHome),
    isAtHome,
  };
});

/** Where a value can be read. Between two assignments that are statements of `root` itself, that is a short way. */
function stretchOf(write: Node, writes: ReadonlySet<Node>, root: Node): Pick<Node, "pos" | "end"> {
  if (write.parent.parent !== root) return root;
  for (const next of writes)
    if (next.pos > write.pos && next.parent.parent === root) return { pos: write.pos, end: next.end };
  return root;
}

function returnsFailure({ checker, containers }: Analysis, statement: Node): boolean {
  if (!is(statement, "ReturnStatement") || !statement.expression) return false;
  return outcomesOf(statement.expression).every((outcome) => {
    const type = checker.typeAt(inner(outcome));
    const container = containers.awaitedIn(type);
    return container ? !container.canSucceed : plainFlagOf(type) === false;
  });
}
