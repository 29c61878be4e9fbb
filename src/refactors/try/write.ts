/** Writing a planned try statement as a call and a branch on its outcome. */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import { mayBePromise } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { defaultLibrary } from "../../analysis/results/libraries/index.ts";
import type { Template } from "../../analysis/results/libraries/library.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import type { Draft, Rewrite } from "../../edits/draft.ts";
import { aroundMark, type Edit, keptMark, replace } from "../../edits/edit.ts";
import { between, Excerpts, indented, type Lines, placedAt } from "../../edits/excerpt.ts";
import { styleOf } from "../../edits/style.ts";
import type { Writer } from "../../edits/writer.ts";
import { lastName } from "../../syntax/expressions.ts";
import { hasCleanUp } from "../../syntax/functions.ts";
import { identifiersOf, isReference, lookUp } from "../../syntax/scopes.ts";
import { blockEnd, boxName, guardedEnd, writeCall } from "./callback.ts";
import { type MovedDeclarations, moveDeclarations } from "./declaration.ts";
import { handlerOf, writeFailure } from "./failure.ts";
import { resultNames } from "./naming.ts";
import type { TryPlan } from "./plan.ts";
import { fallbackOf, onlyTestsSuccess, successAfter } from "./shorthand.ts";
import { bundle, receiversOf } from "./split.ts";

export function tryRewrite(context: Context, plan: TryPlan): Rewrite {
  return (draft) => new Map([[context.file, new Conversion(context, plan, draft).edits()]]);
}

class Conversion {
  readonly writer: Writer;
  readonly excerpts: Excerpts;
  readonly kept: Edit[] = [];
  readonly #semicolon: string;
  readonly #otherEdits: Edit[] = [];

  constructor(
    private readonly context: Context,
    private readonly plan: TryPlan,
    private readonly draft: Draft,
  ) {
    this.writer = draft.writer(context.file);
    this.excerpts = new Excerpts(plan.statement);
    this.#semicolon = styleOf(context.file).semicolon;
  }

  edits(): Edit[] {
    const { statement } = this.plan;
    const { finallyBlock, parent } = statement;
    const constants = this.#keepNarrowing();
    const code = [...constants, ...(this.#shorthand() ?? this.#branch())];
    const cleanUp =
      finallyBlock && this.excerpts.take({ start: finallyBlock.getStart() + 1, end: finallyBlock.end - 1 });
    let lines: Lines = [...this.excerpts.remainingComments(), ...code];
    if (cleanUp) lines = [...this.#block("try {", lines, "} finally {"), ...this.#indented(cleanUp), "}"];
    else if (needsBraces(parent, code)) lines = this.#block("{", lines, "}");
    return [...this.#otherEdits, replace(statement, placedAt(statement, closedOff(statement, lines)))];
  }

  #keepNarrowing(): Lines {
    return this.plan.narrowed.flatMap(({ uses, keptBy }) => {
      if (keptBy === "assertion") return (this.kept.push(...uses.map((use) => replace(use, `${use.getText()}!`))), []);
      const subject = (lastName(uses[0]) ?? "value").replace(/^[#_]+/, "");
      const name = this.draft.name(this.plan.statement, [
        subject,
        `current${subject.replace(/^./, (first) => first.toUpperCase())}`,
      ]);
      for (const use of uses)
        this.kept.push(replace(use, is(use.parent, "ShorthandPropertyAssignment") ? `${subject}: ${name}` : name));
      return [`const ${name} = ${uses[0].getText()}${this.#semicolon}`];
    });
  }

  #shorthand(): Lines | undefined {
    const { plan, writer } = this;
    const { async, statement } = plan;
    // A `finally` must wait for the wrapper, and so must one further out.
    const waits =
      async &&
      (hasCleanUp(statement) ||
        (plan.isUnwrapped && plan.typing?.kind !== "mapper") ||
        statement.finallyBlock !== undefined ||
        plan.success.kind !== "return");
    if (plan.isUnwrapped && plan.typing?.kind === "mapper")
      return writeCall(this.context, plan, this, [waits ? "return await " : "return ", this.#semicolon]);
    const end = plan.typing?.kind === "mapper" ? successAfter(this.context, plan) : undefined;
    if (end) {
      this.#otherEdits.push(replace({ start: statement.end, end: end.end }, ""));
      return writeCall(this.context, plan, this, [
        async && hasCleanUp(statement) ? "return await " : "return ",
        this.#semicolon,
      ]);
    }
    if (plan.typing?.kind === "mapper" || (async && writer.library !== defaultLibrary)) return undefined;
    const fallback = writer.can("unwrapOr") ? fallbackOf(this.context, plan) : undefined;
    if (!fallback && !onlyTestsSuccess(plan)) return undefined;
    // A promise would take a fallback apart that is one itself.
    if (async && fallback && mayBePromise(this.context.checker, fallback)) return undefined;
    const subject = !async ? keptMark : fallback ? `${waits ? "await " : ""}${keptMark}` : `(await ${keptMark})`;
    const form = this.#write(fallback ? "unwrapOr" : "isOk", subject, { fallback: fallback?.getText() ?? "" });
    const [before, after] = aroundMark(plan.isUnwrapped ? this.#write("ok", "", { value: form }) : form);
    const head = plan.success.kind === "assign" ? `${this.#assignee(moveDeclarations(plan, true))} = ` : "return ";
    return writeCall(this.context, plan, this, [head + before, after + this.#semicolon]);
  }

  #branch(): Lines {
    const { context, plan } = this;
    const { statement, async } = plan;
    const { variableDeclaration } = statement.catchClause;
    const handler = handlerOf(plan);
    // A pattern reads the error, and throws if that is `undefined`.
    const ignoresFailure = handler.length === 0 && (!variableDeclaration || is(variableDeclaration.name, "Identifier"));
    if (ignoresFailure && plan.success.kind === "nothing" && plan.tail.length === 0) {
      return writeCall(
        context,
        plan,
        this,
        async ? ["void (await ", `)${this.#semicolon}`] : ["void ", this.#semicolon],
      );
    }

    const result = this.draft.name(statement, resultNames(plan));
    const call = writeCall(context, plan, this, [`const ${result} = ${async ? "await " : ""}`, this.#semicolon]);
    // A lone comment after the branch would seem to describe the next statement, so it goes in front of the call.
    const failure =
      ignoresFailure && !this.#successLeaves()
        ? { lines: [], declares: false }
        : plan.typing?.kind === "mapper"
          ? { lines: [`return ${this.#write("forward", result)}${this.#semicolon}`], declares: false }
          : writeFailure(context, plan, this.excerpts, this.#write("error", result));
    const isOk = this.#write("isOk", result);
    const isErr = this.#write("isErr", result);
    // Without strictNullChecks, only a comparison narrows to the side whose discriminant is `false`.
    const needsComparison = !context.program.options.strictNullChecks && isErr === `!${isOk}`;
    const ifFailed = `if (${needsComparison ? `${isOk} === false` : isErr}) {`;

    const guards =
      !ignoresFailure && handler.some((each) => !canCompleteNormally(context, each)) && this.#canDeclareInPlace();
    const success = this.#success(result, guards);
    if (guards || success.length === 0) return [...call, ...this.#block(ifFailed, failure.lines, "}"), ...success];
    const succeeded = this.#block(`if (${isOk}) {`, success, "}");
    if (ignoresFailure) return [...call, ...succeeded, ...failure.lines];
    if (needsComparison) {
      return [...call, ...this.#block(ifFailed, failure.lines, "} else {"), ...this.#indented(success), "}"];
    }
    if (!failure.declares && this.#successLeaves()) return [...call, ...succeeded, ...failure.lines];
    return [...call, ...between("", succeeded, " else {"), ...this.#indented(failure.lines), "}"];
  }

  #success(result: string, unconditional: boolean): Lines {
    const { plan } = this;
    const { success, statement, tail } = plan;
    const value = this.#write("value", result) + (plan.boxed ? `.${boxName(plan)}` : "");
    const rest = tail.length > 0 ? this.excerpts.take({ start: guardedEnd(plan), end: blockEnd(statement) }) : [];
    const first = (code: string): Lines => [code + this.#semicolon, ...rest];
    switch (success.kind) {
      case "nothing":
        return rest;
      case "return":
        return first(`return ${plan.isUnwrapped ? this.#write("ok", "", { value }) : value}`);
      case "jump":
        return first(is(success.jump, "ReturnStatement") ? "return" : jumpText(success.jump));
      case "assign": {
        const assignee = this.#assignee(unconditional ? moveDeclarations(plan, false) : undefined);
        const assignment = `${assignee} = ${value}`;
        return first(assignee.startsWith("{") ? `${this.#semicolon ? "" : ";"}(${assignment})` : assignment);
      }
      case "declare":
        return first(`const ${bundle(success.names)}${success.type ? `: ${success.type.getText()}` : ""} = ${value}`);
    }
  }

  #assignee(moved: MovedDeclarations | undefined): string {
    this.#otherEdits.push(...(moved?.removals ?? []));
    return moved?.head ?? bundle(receiversOf(this.plan.success));
  }

  #successLeaves(): boolean {
    const { success, tail } = this.plan;
    return ["return", "jump"].includes(success.kind) || tail.some((each) => !canCompleteNormally(this.context, each));
  }

  /** Whether the constants that leave the try block can keep their names in the block around it. */
  #canDeclareInPlace(): boolean {
    const { success, statement } = this.plan;
    const isRival = (other: ts.Identifier): boolean =>
      contains(statement.parent, other) &&
      !contains(statement.tryBlock, other) &&
      (isReference(other) || lookUp(other.text, other) !== undefined);
    return (
      success.kind !== "declare" ||
      success.names.every(
        ({ text: name }) => !lookUp(name, statement) && !identifiersOf(this.context.file).get(name)?.some(isRival),
      )
    );
  }

  #write(template: Template, result: string, holes: Record<string, string> = {}): string {
    return this.writer.write(template, this.plan.statement, { result, ...holes });
  }

  #block(open: string, lines: Lines, close: string): Lines {
    return [open, ...this.#indented(lines), close];
  }

  #indented(lines: Lines): Lines {
    return indented(this.context.file, lines);
  }
}

/** A `case` has room for several statements, but its constants would be in scope for the other cases. */
function needsBraces(parent: ts.Node, code: Lines): boolean {
  if (is(parent, "CaseClause", "DefaultClause")) return code[0]?.startsWith("const ") ?? false;
  return !is(parent, "Block", "SourceFile", "ModuleBlock");
}

/** The try statement ended in a brace. What takes its place must not run on into the code after it. */
function closedOff(statement: ts.TryStatement, lines: Lines): Lines {
  const last = lines.at(-1) ?? "";
  const following = /((?:\s|\/\/.*|\/\*[^]*?\*\/)*)(.?)/y;
  following.lastIndex = statement.end;
  const [, gap = "", next = ""] = following.exec(statement.getSourceFile().text) ?? [];
  const runsOn = /[([`+/<-]/.test(next) || (!gap.includes("\n") && !["", "}", ";"].includes(next));
  const endsLine = /^[ \t]*\r?\n/.test(gap) || gap + next === "";
  if (last.includes("//") && (runsOn || !endsLine)) return [...lines, runsOn ? ";" : " "];
  return runsOn && last !== "}" && !last.endsWith(";") ? between("", lines, ";") : lines;
}

function jumpText(jump: ts.BreakStatement | ts.ContinueStatement): string {
  return [is(jump, "BreakStatement") ? "break" : "continue", jump.label?.text].filter(Boolean).join(" ");
}
