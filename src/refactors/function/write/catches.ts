/** Writing a catch clause's work as the handling of a step's error, and what is left of the try statement. */
import { commentsIn } from "../../../compiler/comments.ts";
import { is, type Range, rangeOf, type ts } from "../../../compiler/syntax.ts";
import { contains } from "../../../compiler/tree.ts";
import { indentationAt, styleOf } from "../../../edits/style.ts";
import { inner } from "../../../syntax/expressions.ts";
import { isInlinable } from "../../try/failure.ts";
import type { BodyPlan } from "../body.ts";
import type { CatchPlan } from "../catches.ts";
import type { Step } from "../steps.ts";
import { classNames, guard, insideOf, lineRangeOf, type Tools, wrapper } from "./tools.ts";

export interface Handler {
  readonly statements: readonly ts.Statement[];
  readonly block: ts.Block;
  /** It has no comment, does not look at the error, and is all that is left of its try statement. */
  readonly isBare: boolean;
  /** `error` is the code that reads the step's error, and `failure` the code that hands it on. */
  lines(error: string, failure: string, margin: string): string[];
}

export function writeCatches(tools: Tools, body: BodyPlan): Map<Step, Handler> {
  return new Map(body.catches.flatMap((plan) => writeCatch(tools, body, plan)));
}

/** Returns the project's classes in front of the statements that throw them again. */
export function writeRethrows(tools: Tools, { owner }: BodyPlan): void {
  const { file, reprint, plan } = tools;
  const { semicolon, lineEnd } = styleOf(file);
  for (const [rethrow, errors] of plan.rethrows.get(owner) ?? []) {
    const classes = classNames(tools, errors, rethrow);
    const err = wrapper(tools, "err", rethrow);
    const isListed = is(rethrow.parent, "Block");
    const margin = indentationAt(file, (isListed ? rethrow : rethrow.parent).getStart());
    reprint.change(rethrow, (old) => {
      const caught = reprint.of(inner(rethrow.expression));
      const test = classes.map((name) => `${caught} instanceof ${name}`).join(" || ");
      const lines = [guard(tools, test, [`return ${err(caught)}${semicolon}`], margin), old()];
      return isListed ? lines.join(lineEnd + margin) : reprint.block(lines, margin);
    });
  }
}

const mostReads = 3;

function writeCatch(tools: Tools, { role }: BodyPlan, plan: CatchPlan): [Step, Handler][] {
  const { file, reprint } = tools;
  const { statement, arms, remaining, handlers } = plan;
  const { tryBlock, catchClause: clause, finallyBlock } = statement;
  const { semicolon, lineEnd } = styleOf(file);

  let reading: string | undefined;
  let forwarding = "";
  for (const use of arms.uses) {
    const key = is(use.parent, "ShorthandPropertyAssignment") ? `${use.text}: ` : "";
    reprint.change(use, (old) => (reading === undefined || reading === use.text ? old() : key + reading));
  }
  for (const rethrow of role === "throwing" ? [] : arms.rethrows) {
    if (tools.plan.returns(rethrow)) continue;
    // A test of the error narrows the error, and not its Result.
    const failure = arms.picks.size > 0 ? wrapper(tools, "err", tryBlock) : () => forwarding;
    reprint.change(rethrow, (old) => (reading === undefined ? old() : `return ${failure(reading)}${semicolon}`));
  }

  // A comment goes with the statement that it precedes or ends. The others go in front of the first handler.
  const kept = [...(remaining ?? []), ...[...handlers.values()].flat()];
  const commentsOf = (each: ts.Statement): Range[] =>
    commentsIn(file, { start: each.pos, end: each.getStart() }).filter(({ start }) =>
      file.text.slice(each.pos, start).includes("\n"),
    );
  const isKept = ({ start, end }: Range): boolean =>
    kept.some((each) => (commentsOf(each)[0] ?? rangeOf(each)).start <= start && end <= lineRangeOf(each).end);
  const gone = { start: tryBlock.end, end: clause.end };
  const strays = [{ start: statement.getStart(), end: tryBlock.getStart() }, gone]
    .flatMap((range) => commentsIn(file, range))
    .filter((each) => !isKept(each));
  const moved = (range: Range, margin: string): string =>
    reprint.shifted(reprint.between(range), indentationAt(file, range.start), margin);
  const linesOf = (statements: readonly ts.Statement[], margin: string): string[] =>
    statements.flatMap((each) => [...commentsOf(each), lineRangeOf(each)].map((range) => moved(range, margin)));

  const margin = indentationAt(file, statement.getStart());
  const loose = (): string[] => (handlers.size > 0 ? [] : strays.map((range) => moved(range, margin)));
  const inside = insideOf(tryBlock);
  if (remaining) {
    const lines = (): string[] => [...loose(), ...linesOf(remaining, margin)];
    const isRead = arms.uses.some((use) => remaining.some((each) => contains(each, use)));
    const head = (): string =>
      isRead && clause.variableDeclaration ? `catch (${reprint.of(clause.variableDeclaration)})` : "catch";
    reprint.change(clause, () => ` ${head()} ${lines().length > 0 ? reprint.block(lines(), margin) : "{}"}`, gone);
  } else if (finallyBlock)
    reprint.change(
      clause,
      () =>
        loose()
          .map((line) => ` ${line}${lineEnd}${margin}`)
          .join(""),
      gone,
    );
  else reprint.change(statement, () => [...loose(), moved(inside, margin)].join(lineEnd + margin));

  return [...handlers].map(([step, statements], index) => {
    const uses = arms.uses.filter((use) => statements.some((each) => contains(each, use)));
    const notes = index === 0 ? strays : [];
    const hasComments = commentsIn(file, rangeOf(statement)).length > 0;
    const lines = (error: string, failure: string, margin: string): string[] => {
      const isShared = uses.length > mostReads || !uses.every((use) => isInlinable(use, clause));
      const name = isShared && clause.variableDeclaration ? reprint.of(clause.variableDeclaration.name) : undefined;
      [reading, forwarding] = [name ?? error, failure];
      const code = linesOf(statements, margin);
      reading = undefined;
      return [
        ...notes.map((range) => moved(range, margin)),
        ...(name ? [`const ${name} = ${error}${semicolon}`] : []),
        ...code,
      ];
    };
    return [step, { statements, block: tryBlock, isBare: !hasComments && uses.length === 0 && !remaining, lines }];
  });
}
