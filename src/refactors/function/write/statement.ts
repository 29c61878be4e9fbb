/** Writing one statement with the tests of its steps in front of it. */
import { is, type Node, type ts } from "../../../compiler/syntax.ts";
import { indentationAt, startsLine, styleOf } from "../../../edits/style.ts";
import { isAssignment } from "../../../syntax/expressions.ts";
import { assignmentIn } from "../../try/locals.ts";
import { isSafeToReorder } from "../../try/shorthand.ts";
import type { BodyPlan } from "../body.ts";
import { goesOn } from "../catches.ts";
import type { Placement, Step } from "../steps.ts";
import type { Handler } from "./catches.ts";
import type { Constant } from "./constants.ts";
import { guard, insideOf, lineRangeOf, type Tools } from "./tools.ts";

export interface Test {
  readonly step: Step;
  /** The constant that holds the Result, and the code that gives it. */
  readonly name: string;
  readonly code: () => string;
  /** The statement itself declares that constant, or is only the step and can be made to. */
  readonly keepsStatement: "declaration" | "expression" | undefined;
  readonly constants: readonly Constant[];
  readonly handler: Handler | undefined;
}

export function writeStatement(
  tools: Tools,
  body: BodyPlan,
  target: Placement["target"],
  tests: readonly Test[],
): void {
  const { file, reprint, writer } = tools;
  const { semicolon, lineEnd } = styleOf(file);
  const last = tests.at(-1);
  if (!last || (tests.length === 1 && writeFallback(tools, body, target, last))) return;
  const isBody = is(target.parent, "ArrowFunction");
  const isListed = is(target.parent, "Block", "SourceFile", "ModuleBlock", "CaseClause", "DefaultClause");
  const margin = indentationAt(file, (isListed ? target : target.parent).getStart());
  const own = isListed ? lineRangeOf(target) : { start: target.getStart(), end: target.end };
  const write = (template: "isOk" | "isErr" | "error" | "forward", result: string): string =>
    writer.write(template, target, { result });
  const failed = (name: string): string => {
    // Without strictNullChecks, only a comparison narrows to the side whose discriminant is `false`.
    const needsComparison =
      !tools.program.options.strictNullChecks && write("isErr", name) === `!${write("isOk", name)}`;
    return needsComparison ? `${write("isOk", name)} === false` : write("isErr", name);
  };
  const handling = ({ name, handler }: Test): string[] =>
    handler?.lines(write("error", name), write("forward", name), margin) ?? [
      `return ${write("forward", name)}${semicolon}`,
    ];

  // What a handler that goes on has to skip, and a last `return` that a ternary can take in.
  const rest =
    last.handler && target.parent === last.handler.block
      ? { start: own.end, end: insideOf(last.handler.block).end }
      : undefined;
  const branches = rest && last.handler && goesOn(tools, last.handler.statements);
  const choice = body.role === "throwing" && rest ? choiceAfter(target, last) : undefined;
  const statement = reprint.change(target, (old) => old(), own);

  const print = (): string => {
    const at = (code: string): string =>
      isListed ? code : reprint.shifted(code, indentationAt(file, own.start), margin);
    const text = isBody ? `return ${at(statement())}${semicolon}` : at(statement());
    const lines = tests.flatMap((test) => [
      ...test.constants.map(({ name, code }) => `const ${name} = ${at(code())}${semicolon}`),
      test.keepsStatement === "declaration"
        ? text
        : `const ${test.name} = ${test.keepsStatement ? text : at(test.code()) + semicolon}`,
      ...(test === last ? [] : [guard(tools, failed(test.name), handling(test), margin)]),
    ]);
    const after = last.keepsStatement ? [] : [!semicolon && /^[([`+/<-]/.test(text) ? `;${text}` : text];
    if (choice) {
      const [success, failure] = choice.map((each) => reprint.of(each));
      lines.push(`return ${write("isOk", last.name)} ? ${success} : ${failure}${semicolon}`);
    } else if (branches) {
      const following = reprint.between(rest);
      const success = [...after, following.trim()].filter(Boolean);
      lines.push(branch(tools, [write("isOk", last.name), success], [failed(last.name), handling(last)], last, margin));
    } else lines.push(guard(tools, failed(last.name), handling(last), margin), ...after);
    const isAlone = isListed && (startsLine(target) || !semicolon || lines.some((line) => line.includes("//")));
    return isListed ? lines.join(isAlone ? lineEnd + margin : " ") : reprint.block(lines, margin);
  };
  const isGuarded = /\n[ \t]*;$/.test(file.text.slice(Math.max(0, own.start - 200), own.start));
  const end = rest && (branches || choice) ? Math.max(rest.end, own.end) : own.end;
  const opensLine = !isListed && startsLine(target) && file.text.slice(target.pos, own.start).trim() === "";
  if (opensLine) reprint.change(target, () => ` ${print()}`, { start: target.pos, end });
  else reprint.change(target, print, { start: own.start - (isGuarded ? 1 : 0), end });
}

type Arm = readonly [test: string, lines: readonly string[]];

function branch(
  { reprint, file, program }: Tools,
  [isOk, success]: Arm,
  [isErr, failure]: Arm,
  { handler }: Test,
  margin: string,
): string {
  const block = (lines: readonly string[]): string => reprint.block(lines, margin);
  if (success.length === 0) return `if (${isErr}) ${block(failure)}`;
  if (handler?.statements.length === 0)
    return [...failure, `if (${isOk}) ${block(success)}`].join(styleOf(file).lineEnd + margin);
  if (!program.options.strictNullChecks) return `if (${isErr}) ${block(failure)} else ${block(success)}`;
  const [only = "", another] = failure;
  return `if (${isOk}) ${block(success)} else ${!another && /^if\b/.test(only) ? only : block(failure)}`;
}

const longestChoice = 70;

/** `const doc = step; return title(doc);`, where the handler only returns another value. */
function choiceAfter(target: Node, { handler, keepsStatement }: Test): [ts.Expression, ts.Expression] | undefined {
  const statements: readonly Node[] = handler?.isBare ? handler.block.statements : [];
  const [next, more] = statements.slice(statements.indexOf(target) + (keepsStatement ? 1 : 0));
  const [only, another] = handler?.statements ?? [];
  if (more || another || !is(next, "ReturnStatement") || !is(only, "ReturnStatement")) return undefined;
  const [success, failure] = [next.expression, only.expression];
  const text = `${success?.getText()}${failure?.getText()}`;
  const isSimple = text.length <= longestChoice && !/\n|\bawait\b| \? /.test(text) && !text.includes(",");
  return success && failure && isSimple && (keepsStatement || next === target) ? [success, failure] : undefined;
}

/** `return step.unwrapOr(fallback);`, or the same in an assignment. */
function writeFallback({ reprint, writer }: Tools, { role }: BodyPlan, target: Node, test: Test): boolean {
  const { handler, step, constants } = test;
  const [only, another] = handler?.isBare && constants.length === 0 ? handler.statements : [];
  const { parent } = step.source;
  if (another || handler?.block.statements.at(-1) !== target || !writer.can("unwrapOr")) return false;
  const assignment =
    isAssignment(parent) && assignmentIn(target as ts.Statement)?.value === step.source
      ? assignmentIn(only)
      : undefined;
  const assigned =
    is(assignment?.target, "Identifier") && isAssignment(parent) && assignment.target.text === parent.left.getText();
  const returns =
    role === "throwing" && parent === target && is(target, "ReturnStatement") && is(only, "ReturnStatement");
  const fallback = assigned ? assignment.value : returns ? only.expression : undefined;
  if (!fallback || !isSafeToReorder(fallback)) return false;
  reprint.change(step.source, () => {
    const result = is(step.source, "CallExpression") ? test.code() : `(${test.code()})`;
    return writer.write("unwrapOr", target, { result, fallback: fallback.getText() });
  });
  return true;
}
