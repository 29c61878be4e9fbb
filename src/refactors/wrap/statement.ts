/** Wraps an expression, and deals with its failure in the statements just before its own. */
import type { Context } from "../../analysis/analysis.ts";
import type { FunctionNode } from "../../analysis/functions.ts";
import { awaits } from "../../analysis/promises.ts";
import { operationTaking } from "../../analysis/returns.ts";
import { calledName } from "../../analysis/throws/known-text.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { type Edit, insert, replace } from "../../edits/edit.ts";
import { between, Excerpts, indented, type Lines, placedAt } from "../../edits/excerpt.ts";
import { effectsBefore, hoistable, insertBefore } from "../../edits/hoist.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { failureExit, roomFor } from "../../edits/propagate.ts";
import { styleOf } from "../../edits/style.ts";
import type { Writer } from "../../edits/writer.ts";
import {
  dependsOnContext,
  isJavaScript,
  spelledOut,
  withLiteralsKept,
  wouldBeCircular,
  writtenTypeOf,
} from "./annotation.ts";
import { adaptToClosure } from "./closure.ts";
import { Constants, evaluateFirst } from "./constants.ts";
import type { Conversion } from "./errors.ts";
import type { Extent } from "./extent.ts";
import { wrapperCode } from "./wrapper.ts";

/** One attempt at one wrap. Without a conversion, the failure is thrown again as it was. */
export class StatementWrap {
  readonly #constants: Constants;
  readonly #cause: string;

  constructor(
    private readonly context: Context,
    private readonly writer: Writer,
    private readonly extent: Extent,
    private readonly conversion?: Conversion,
  ) {
    this.#constants = new Constants(extent.replaced);
    this.#cause = this.#constants.name("cause", "thrown");
  }

  /** `const result = Result.try(…); if (!result.ok) return result;` */
  withCheck(): Edit[] | undefined {
    const { context, writer, extent } = this;
    const place = extent.replaced;
    if (!writer.can("isErr", "error", "value")) return undefined;
    return this.#hoisted(() => {
      const wrapper = this.#wrapper(this.#constants);
      if (!wrapper) return undefined;
      const result = this.#constants.name("result", `${calledName(extent.body) ?? "call"}Result`);
      const error = writer.write("error", place, { result });
      const exit = this.conversion
        ? failureExit(context, writer, place, { error, result, types: [this.conversion.type] })
        : { code: `throw ${error}`, edits: [] };
      if (!exit) return undefined;
      const { semicolon } = styleOf(context.file);
      const lines = [
        ...between(`const ${result} = ${extent.async ? "await " : ""}`, wrapper, semicolon),
        `if (${writer.write("isErr", place, { result })}) ${exit.code}${semicolon}`,
      ];
      return { lines, value: writer.write("value", place, { result }), edits: exit.edits };
    });
  }

  /** `yield* Result.try(…)`, which needs no statement of its own. */
  withYield(gen: FunctionNode): Edit[] | undefined {
    const { context, writer, extent } = this;
    const { replaced } = extent;
    const call = operationTaking(context, gen, "gen")?.call;
    const type = call && context.checker.typeAt(call);
    // Older releases of a library have `gen` and yet no Result that `yield*` accepts.
    const iterates = type
      ?.awaited()
      .members()
      .every((member) => member.properties().some(({ name }) => name.includes("@iterator")));
    if (!type || !iterates || !this.conversion || !writer.library.yieldPropagates) return undefined;
    const target = hoistable(replaced);
    const wrapper = this.#wrapper(target && this.#constants);
    const room = wrapper && roomFor(context, writer, replaced, [this.conversion.type]);
    if (!room) return undefined;
    const keyword = extent.async && !context.containers.of(type)?.async ? "yield* await " : "yield* ";
    const { parent } = replaced;
    const standsAlone =
      is(
        parent,
        "VariableDeclaration",
        "ExpressionStatement",
        "ParenthesizedExpression",
        "PropertyAssignment",
        "ReturnStatement",
      ) ||
      (is(parent, "CallExpression") && parent.expression !== replaced);
    const code = placedAt(replaced, standsAlone ? between(keyword, wrapper, "") : between(`(${keyword}`, wrapper, ")"));
    if (!standsAlone && !styleOf(context.file).semicolon && target?.getStart() === replaced.getStart())
      return undefined;
    const { lines } = this.#constants;
    return writer.finish([
      ...room,
      ...(target && lines.length > 0 ? insertBefore(target, lines) : []),
      replace(replaced, code),
    ]);
  }

  /** `try { value = … } catch (cause) { return … }`, for a Result type that has no try-wrapper. */
  withTryStatement(fn: FunctionNode): Edit[] | undefined {
    const { context, writer, extent, conversion } = this;
    const { file } = context;
    return this.#hoisted((isUnused) => {
      const error = conversion?.code(writer.imports, this.#cause);
      const exit =
        conversion &&
        error !== undefined &&
        failureExit(context, writer, extent.replaced, { error, types: [conversion.type] });
      const annotation = this.#annotation();
      if (!exit || annotation === false) return undefined;
      const { semicolon } = styleOf(file);
      const value = this.#constants.name("value", `${calledName(extent.body) ?? "call"}Value`);
      const awaited =
        extent.async &&
        (extent.body !== extent.replaced || !awaits(extent.body) || context.checker.typeAt(extent.body).isThenable());
      const body = this.#body([], awaited && !is(extent.replaced, "AwaitExpression", "CallExpression", "Identifier"));
      const lines = [
        ...(isUnused ? [] : [`let ${value}${annotation === undefined ? "" : `: ${annotation}`}${semicolon}`]),
        "try {",
        ...indented(file, between(`${isUnused ? "" : `${value} = `}${awaited ? "await " : ""}`, body, semicolon)),
        `} catch (${this.#cause}) {`,
        ...indented(file, [withLiteralsKept(context, fn, exit.code) + semicolon]),
        "}",
      ];
      return { lines, value, edits: exit.edits };
    });
  }

  #hoisted(
    write: (isUnused: boolean) => { lines: Lines; value: string; edits: Edit[] } | undefined,
  ): Edit[] | undefined {
    const { context, extent } = this;
    const { target, effects } = effectsBefore(extent.replaced) ?? {};
    // A directive is about the next line, and would come apart from the code that it excuses.
    if (
      !target ||
      !effects ||
      /@ts-(expect-error|ignore)/.test(context.file.text.slice(target.pos, extent.replaced.end))
    )
      return undefined;
    const replaced = withIdleParentheses(context, extent.replaced);
    const isUnused = is(target, "ExpressionStatement") && target.expression === replaced;
    const earlier = evaluateFirst(context, extent, effects, this.#constants);
    const written = earlier && write(isUnused);
    if (!written) return undefined;

    const lines = [...this.#constants.lines, ...written.lines];
    const last = lines.pop() ?? "";
    const edits = [...written.edits, ...earlier, ...(extent.toAsync ? [madeAsync(extent.toAsync)] : [])];
    if (isUnused) {
      const rest = context.file.text.slice(replaced.end, target.end).replace(/;$/, "");
      // Without semicolons, one that opens the next line belongs to this statement.
      const ending = rest.trim() === "" && !rest.includes("\n") ? target : replaced;
      return this.writer.finish([
        ...edits,
        ...insertBefore(target, lines),
        replace({ start: target.getStart(), end: ending.end }, ending === target ? last : last.replace(/;$/, "")),
      ]);
    }
    const continues =
      is(target, "ExpressionStatement") &&
      /^[([`+\-/<]/.test(target.getText()) &&
      replaced.getStart() > target.getStart();
    lines.push(continues && !/[;}]$/.test(last) ? `${last};` : last);
    return this.writer.finish([...edits, ...insertBefore(target, lines), replace(replaced, written.value)]);
  }

  #wrapper(constants: Constants | undefined): Lines | undefined {
    const { context, writer, extent } = this;
    const cause = this.#cause;
    const error = this.conversion ? this.conversion.code(writer.imports, cause) : cause;
    const annotation = this.#annotation();
    const adapted = adaptToClosure(context, extent.body, constants);
    if (error === undefined || annotation === false || !adapted) return undefined;
    const isPromise = context.checker.typeAt(extent.body).symbol()?.name === "Promise";
    const asyncBody = extent.async && (!isPromise || awaits(extent.body));
    const body = this.#body(adapted, extent.body.getText().startsWith("{"));
    return wrapperCode(context, writer, extent.replaced, {
      body,
      async: extent.async,
      asyncBody,
      annotation,
      cause,
      error,
    });
  }

  /** With any comment between it and its `await`. */
  #body(edits: readonly Edit[], parenthesised: boolean): Lines {
    const { body, replaced } = this.extent;
    const start = losesComments(replaced, [body]) ? body.pos : body.getStart();
    const lines = new Excerpts(replaced).take({ start, end: body.end }, edits);
    return parenthesised ? between("(", lines, ")") : lines;
  }

  /** `false` where one is needed and cannot be written. */
  #annotation(): string | false | undefined {
    const { context, extent } = this;
    if (!dependsOnContext(context, extent.replaced) && !wouldBeCircular(context, extent.replaced)) return undefined;
    const type = context.checker.typeAt(extent.replaced);
    return (
      spelledOut(context, extent.async ? type.awaited() : type, extent.replaced) ??
      writtenTypeOf(extent.replaced) ??
      false
    );
  }
}

/** `(await response.json()) as User` needs no parentheses once it is `result.value as User`. */
function withIdleParentheses(context: Context, expression: ts.Expression): ts.Expression {
  const { parent } = expression;
  // In JavaScript they may be a cast, and after a keyword they may be all that separates two words.
  if (!is(parent, "ParenthesizedExpression") || isJavaScript(context) || is(parent.parent, "NewExpression"))
    return expression;
  return losesComments(parent, [expression]) || /\w/.test(context.file.text.charAt(parent.getStart() - 1))
    ? expression
    : parent;
}

function madeAsync(fn: FunctionNode): Edit {
  const modifiers: readonly Node[] = (fn as { modifiers?: readonly Node[] }).modifiers ?? [];
  const last = modifiers.at(-1);
  return last && !is(fn, "MethodDeclaration")
    ? insert(last.end, " async")
    : insert((is(fn, "MethodDeclaration") ? fn.name : fn).getStart(), "async ");
}
