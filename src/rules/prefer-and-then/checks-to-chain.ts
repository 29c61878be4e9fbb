/** Nested success checks as one chain. */
import { statementsOf } from "../../analysis/flow/completion.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { canChain } from "../../analysis/results/chaining.ts";
import { constructionOf } from "../../analysis/results/constructions.ts";
import { entry, nameFor } from "../../analysis/results/libraries/index.ts";
import { is, type Node, rangeOf, type ts } from "../../compiler/syntax.ts";
import { contains, walk } from "../../compiler/tree.ts";
import { type Fix, replace } from "../../edits/edit.ts";
import { between, Excerpts, indented, type Lines, placedAt } from "../../edits/excerpt.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { freshName } from "../../edits/names.ts";
import { styleOf } from "../../edits/style.ts";
import { inner, writerOf } from "../../syntax/expressions.ts";
import { isReference, usesOf } from "../../syntax/scopes.ts";
import { endOf, forwards, type Level, sideCode } from "./nested-checks.ts";

const longestChainOnOneLine = 80;

/** `return first.andThen(…).map(…)`, where each step needs only the value before it and failures pass through. */
export function toChain(context: Context, levels: readonly Level[]): Fix | undefined {
  const { checker, containers, file } = context;
  const [first] = levels;
  if (!first || !levels.every((level) => forwards(context, level) && level.container.others.length === 0)) return;
  const { library } = first.container;
  const [andThen, map] = [nameFor(library, "andThen"), nameFor(library, "map")];
  const steps = levels.flatMap((level, index) => stepOf(level, levels[index + 1]) ?? []);
  if (!andThen || !map || !entry(library.methods, andThen) || steps.length < levels.length) return undefined;
  const results = steps.flatMap((step) => containers.of(checker.typeAt(step)) ?? []);
  const isPlain = results.every((each) => each.library === library && !each.async && each.others.length === 0);
  if (results.length < steps.length || !isPlain || !steps.every((step) => canMove(context, step, levels))) return;

  const excerpts = new Excerpts(first.check);
  const links: Lines[] = [];
  const kept: Node[] = [];
  for (const [index, level] of levels.entries()) {
    const step = steps[index] as ts.Expression;
    const made = index === levels.length - 1 ? constructionOf(context, step) : undefined;
    const body = made?.side === "ok" && made.payload ? made.payload : step;
    if (body.getText() === (body === step ? level.subject.text : sideCode(level, "value"))) continue;
    const reads = readsOfValue(level, body);
    if (!reads) return undefined;
    const stem = level.subject.text.replace(/(?<=.)(Result|Res|OrError)$/, "");
    const name =
      stem === "result" ? freshName(body, ["value"]) : stem === level.subject.text ? stem : freshName(body, [stem]);
    const lines = excerpts.take(
      rangeOf(body),
      reads.map((read) => replace(read, name)),
    );
    const [open, close] = lines[0]?.startsWith("{") ? ["(", "))"] : ["", ")"];
    links.push(between(`.${body === step ? andThen : map}((${reads.length > 0 ? name : ""}) => ${open}`, lines, close));
    kept.push(body);
  }
  if (!canChain(context, first.subject, results.slice(0, -1)) || losesComments(first.check, kept, endOf(first))) return;
  const oneLine = links.every((link) => link.length === 1) ? links.flat().join("") : undefined;
  const head = `return ${first.subject.text}`;
  const lines =
    oneLine !== undefined && oneLine.length <= longestChainOnOneLine
      ? [head + oneLine]
      : [head, ...indented(file, links.flat())];
  const code = placedAt(first.check, between("", lines, styleOf(file).semicolon));
  const edits = [replace({ start: first.check.getStart(), end: endOf(first) }, code)];
  return { id: "chain", title: `Chain the steps with ${andThen}`, edits };
}

/** The one thing that a success branch does: it makes the next Result, or returns the last. */
function stepOf({ success }: Level, next: Level | undefined): ts.Expression | undefined {
  const [statement, after] = statementsOf(success);
  if (!next)
    return is(statement, "ReturnStatement") && !after && statement.expression ? inner(statement.expression) : undefined;
  const [declaration, another] = is(statement, "VariableStatement") ? statement.declarationList.declarations : [];
  return after === next.check && !another && !declaration?.type ? declaration?.initializer : undefined;
}

/** The reads of a level's value, if those are all that its success branch wants of the Result and all are in `body`. */
function readsOfValue(level: Level, body: ts.Expression): Node[] | undefined {
  const uses = usesOf(level.subject).filter((use) => contains(level.success, use));
  const reads = uses.flatMap(
    ({ parent }) => [parent, parent.parent].find((node) => node.getText() === sideCode(level, "value")) ?? [],
  );
  return reads.length === uses.length && reads.every((read) => contains(body, read)) ? reads : undefined;
}

/** A callback cannot suspend the function around it, and forgets what guards have proved of anything but constants. */
function canMove({ checker }: Context, step: ts.Expression, levels: readonly Level[]): boolean {
  let movable = true;
  walk(step, (node) => {
    if (is(node, "AwaitExpression", "YieldExpression")) movable = false;
    if (
      levels.some((level) => is(node, "PropertyAccessExpression") && node.expression.getText() === level.subject.text)
    )
      return "skip";
    const isVariable = is(node, "Identifier") && isReference(node) && usesOf(node).some(writerOf);
    const declared = isVariable || is(node, "PropertyAccessExpression") ? checker.symbolAt(node)?.type() : undefined;
    if (declared?.is("Union", "Unknown") && declared !== checker.typeAt(node)) movable = false;
    return undefined;
  });
  return movable;
}
