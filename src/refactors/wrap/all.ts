/**
 * One `try` for all the calls that leak from a function. Unlike a try-wrapper's callback, a statement leaves `return`,
 * `yield*` and narrowing as they are, so no Result ends up inside another.
 *
 * Before:  const text = readFileSync(path, "utf8");
 *          return ok(JSON.parse(text));
 * After:   try {
 *            const text = readFileSync(path, "utf8");
 *            return ok(JSON.parse(text));
 *          } catch (cause) {
 *            return err(toError(cause));
 *          }
 */
import type { Context } from "../../analysis/results/analysis.ts";
import { isCaught, settlementsOf, sitesIn } from "../../analysis/throws/exits.ts";
import { allHazards } from "../../analysis/throws/hazards.ts";
import { commentsIn } from "../../compiler/comments.ts";
import { is, isUsing, type Node, type Range, type ts } from "../../compiler/syntax.ts";
import { ancestor, contains, walk } from "../../compiler/tree.ts";
import { type Edit, type Fix, insert, replace, surround } from "../../edits/edit.ts";
import { between, Excerpts, indented, placedAt } from "../../edits/excerpt.ts";
import { promisedAt } from "../../edits/propagate.ts";
import { lineStartAt, styleOf } from "../../edits/style.ts";
import { takesMember, Writer } from "../../edits/writer.ts";
import { type Invocation, promiseFunction } from "../../syntax/calls.ts";
import { type FunctionNode, hasCleanUp, isAsync, isGenerator } from "../../syntax/functions.ts";
import { bindingOf, identifiersOf, isReference } from "../../syntax/scopes.ts";
import { holdsControlFlow } from "./control-flow.ts";
import { conversionsFor } from "./errors.ts";
import { type TryStatement, tryStatement } from "./try-statement.ts";

/** For a function that promises a Result, and two or more of its own calls whose failures get out. */
export function wrapAllFix(context: Context, fn: FunctionNode, calls: readonly Invocation[]): Fix | undefined {
  const { body } = fn;
  if (calls.length < 2 || !body || !calls.every((call) => contains(body, call))) return undefined;
  const graph = allHazards(context);
  const settlements = calls
    .filter((call) => graph.hazardsOf(call).some(({ mode }) => mode === "rejects"))
    .flatMap(settlementsOf);
  const returned = [...new Set(settlements.flatMap(({ kind, at }) => (kind === "returned" ? [at] : [])))];
  // A returned promise rejects outside the `try` unless it is awaited, which would also make a clean-up wait.
  if (returned.length > 0 && (!isAsync(fn) || isGenerator(fn) || returned.some(hasCleanUp))) return undefined;

  const parts = is(body, "Block") ? statementsAround([...calls, ...settlements.map(({ at }) => at)]) : [body];
  const [first] = parts;
  const promised = first && promisedAt(context, first);
  if (!first || !promised || isCaught(first) || parts.some((part) => throwsOnPurpose(context, part))) return undefined;

  const hazards = calls.flatMap((call) => graph.hazardsOf(call));
  for (const conversion of conversionsFor(context, first, promised.container.errors, hazards)) {
    const writer = new Writer(context, promised.library);
    const statement = tryStatement(context, writer, first, conversion);
    if (!statement) continue;
    const rewrite = tryAround(context, parts, returned.flatMap(awaiting), statement);
    const title = `Wrap all ${calls.length} calls and return their error`;
    return { id: "wrap-all", title, edits: writer.finish([...statement.edits, rewrite]) };
  }
  return undefined;
}

/** The shortest run of one block's statements that holds these nodes and can become a block of its own. */
function statementsAround(nodes: readonly Node[]): readonly Node[] {
  const holdsAll = (node: Node): node is ts.Block => is(node, "Block") && nodes.every((each) => contains(node, each));
  const block = nodes[0] && ancestor(nodes[0], holdsAll);
  if (!block) return [];
  const { statements } = block;
  const indexOf = (node: Node): number => statements.findIndex((statement) => contains(statement, node));
  let [from, to] = [Infinity, -1];
  const pending = [...nodes];
  const taken = new Set<Node>();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!contains(block, node)) continue;
    [from, to] = [Math.min(from, indexOf(node)), Math.max(to, indexOf(node))];
    for (const statement of statements.slice(from, to + 1).filter((each) => !taken.has(each))) {
      taken.add(statement);
      // What `using` holds is disposed of at the end of its block.
      pending.push(...(isUsing(statement) ? statements.slice(-1) : usesOfDeclarations(statement)));
    }
  }
  return statements.slice(from, to + 1);
}

/** Where the names that a statement adds to its block are mentioned. */
function usesOfDeclarations(statement: Node): Node[] {
  const names = is(statement, "TypeAliasDeclaration", "InterfaceDeclaration") ? [statement.name] : [];
  walk(statement, (node) => {
    const binding = is(node, "Identifier") && !isReference(node) ? bindingOf(node) : undefined;
    if (binding?.scope === statement.parent && binding.declaration === node.parent) names.push(node as ts.Identifier);
  });
  return names.flatMap(({ text }) => identifiersOf(statement.getSourceFile()).get(text)?.filter(isReference) ?? []);
}

/** The function's own `throw` is not this fix's to turn into an error. */
function throwsOnPurpose(context: Context, code: Node): boolean {
  const isDeliberate = (site: Node): boolean =>
    is(site, "ThrowStatement") || promiseFunction(site) === "reject" || !!context.operations.of(site, "orThrow");
  return sitesIn(code).some((site) => isDeliberate(site) && !isCaught(site)) || holdsControlFlow(context, code);
}

function awaiting(promise: ts.Expression): Edit[] {
  return takesMember(promise) ? [insert(promise.getStart(), "await ")] : surround(promise, "await (", ")");
}

function tryAround({ file }: Context, parts: readonly Node[], edits: Edit[], { around }: TryStatement): Edit {
  const [first, last] = [parts[0], parts.at(-1)] as [Node, Node];
  const { semicolon } = styleOf(file);
  const excerpts = new Excerpts(first.parent);
  if (is(first.parent, "Block")) {
    const range = withComments(first, last);
    return replace(range, placedAt(first, around(excerpts.take(range, edits))));
  }
  const value = excerpts.take({ start: first.getStart(), end: first.end }, edits);
  const comments = commentsIn(file, { start: first.pos, end: first.getStart() }).flatMap((each) => excerpts.take(each));
  const block = [" {", ...indented(file, around([...comments, ...between("return ", value, semicolon)])), "}"];
  return replace({ start: first.pos, end: first.end }, placedAt(first.parent, block));
}

/** With the comments on the lines above, which may be directives, and the one that ends the last line. */
function withComments(first: Node, last: Node): Range {
  const file = first.getSourceFile();
  const above = commentsIn(file, { start: first.pos, end: first.getStart() }).find(
    ({ start }) => lineStartAt(file, start) > first.pos,
  );
  const trailing = /^[ \t]*\/\/.*/.exec(file.text.slice(last.end))?.[0] ?? "";
  return { start: above?.start ?? first.getStart(), end: last.end + trailing.length };
}
