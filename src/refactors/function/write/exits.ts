/** The ways out of a converted function: `return ok(…)` for a `return` and its end, and `return err(…)` for a `throw`. */
import { canCompleteNormally } from "../../../analysis/flow/completion.ts";
import { mayBePromise } from "../../../analysis/flow/promises.ts";
import { defaultLibrary } from "../../../analysis/results/libraries/index.ts";
import { is, type Node, type ts } from "../../../compiler/syntax.ts";
import { indentationAt, newLineAt, startsLine, styleOf } from "../../../edits/style.ts";
import { takesMember } from "../../../edits/writer.ts";
import { isSequence } from "../../../syntax/expressions.ts";
import { type FunctionNode, hasCleanUp, isAsync, isFunction, walkOwnCode } from "../../../syntax/functions.ts";
import { type Binding, lookUp, referencesTo } from "../../../syntax/scopes.ts";
import { nounIn, nounsOf } from "../../try/naming.ts";
import type { BodyPlan } from "../body.ts";
import { isInTest } from "../callers.ts";
import { type Declared, namedFunctionAt } from "../named.ts";
import { isRealPromise, isUntyped } from "../steps.ts";
import { valueTypeOf } from "../unit.ts";
import { isLong, nameReturned } from "./constants.ts";
import { insideOf, type Tools, wrapper } from "./tools.ts";

/** `declared` has the signature: the function itself, or the one that it is a double of. */
export function writeExits(
  tools: Tools,
  fn: FunctionNode,
  yields: boolean,
  declared: Declared | undefined = namedFunctionAt(fn),
): void {
  const { reprint, plan, settled } = tools;
  const { body } = fn;
  if (!is(body, "Block")) return;
  walkOwnCode(body, (node) => {
    if (is(node, "ThrowStatement") && plan.returns(node)) writeThrow(tools, node, wrapper(tools, "err", node));
    if (!is(node, "ReturnStatement")) return;
    const { expression } = node;
    if (expression) return void (settled.has(expression) || writeSuccess(tools, fn, expression));
    const keyword = { start: node.getStart(), end: node.getStart() + "return".length };
    reprint.change(node, () => `return ${emptySuccess(tools, declared, node)}`, keyword);
  });
  const last = body.statements.at(-1);
  if (last && reachesEnd(tools, body)) writeEnd(tools, declared, body, last);
  if (!yields) return;

  const margin = indentationAt(tools.file, body.end - 1);
  const result = tools.writer.imports.use(defaultLibrary.name, "Result", fn);
  const { semicolon } = styleOf(tools.file);
  reprint.change(body, (old) => reprint.block([`return ${result}.gen(function* () ${old()})${semicolon}`], margin));
}

/** Whether a statement can still run to its end, now that the settled ones are returns. */
function reachesEnd(tools: Tools, statement: ts.Statement): boolean {
  if (tools.settled.has(statement) || !canCompleteNormally(tools, statement)) return false;
  if (is(statement, "IfStatement") && statement.elseStatement)
    return reachesEnd(tools, statement.thenStatement) || reachesEnd(tools, statement.elseStatement);
  const last = is(statement, "Block") ? statement.statements.at(-1) : undefined;
  return !last || reachesEnd(tools, last);
}

export function writeSuccess(tools: Tools, fn: FunctionNode, value: ts.Expression): void {
  const ok = wrapper(tools, "ok", value);
  const awaits = isAsync(fn) && mayBePromise(tools.checker, value);
  if (awaits && !isInTest(tools, fn)) tools.shifted.add(value);
  if (awaits && hasCleanUp(value) && isRealPromise(tools, value))
    return void tools.reprint.change(value, (old) => `${old()}.then((value) => ${ok("value")})`);
  if (awaits && hasCleanUp(value) && isUntyped(tools, value))
    return void tools.reprint.change(
      value,
      (old) => `${gapBefore(value)}Promise.resolve(${old()}).then((value) => ${ok("value")})`,
    );
  const body = tools.plan.bodies.get(fn);
  const isStep = [...(body?.tested.keys() ?? []), ...(body?.yielded ?? [])].some(({ source }) => source === value);
  const isNamed = body && !body.isPlain && !isStep && isLong(value);
  if (isNamed && nameReturned(tools, value, valueNames(fn, value), awaits ? "await " : "")) {
    tools.styled.add(fn);
    return void tools.reprint.change(value, (old) => ok(old()));
  }
  const needsParentheses = awaits ? !takesMember(value) : isSequence(value);
  tools.reprint.change(value, (old) => {
    const code =
      is(value, "ParenthesizedExpression") && !awaits && !isSequence(value.expression) ? old().slice(1, -1) : old();
    return gapBefore(value) + ok((awaits ? "await " : "") + (needsParentheses ? `(${code})` : code));
  });
}

function valueNames(fn: FunctionNode, value: ts.Expression): [string, ...string[]] {
  const own = nounIn(namedFunctionAt(fn)?.name.text ?? "");
  const [first = "value", ...rest] = [own, ...nounsOf(value), "value", "answer"].filter((each) => each.length > 1);
  return [first, ...rest];
}

export function writeThrow({ reprint }: Tools, statement: ts.ThrowStatement, wrap: (error: string) => string): void {
  const { expression } = statement;
  const keyword = { start: statement.getStart(), end: statement.getStart() + "throw".length };
  reprint.change(statement, () => "return", keyword);
  reprint.change(expression, (old) => gapBefore(expression) + wrap(isSequence(expression) ? `(${old()})` : old()));
}

/** `return(value)` has no space for a name to follow. */
function gapBefore(value: Node): string {
  return /\w/.test(value.getSourceFile().text[value.getStart() - 1] ?? "") ? " " : "";
}

export function emptySuccess(tools: Tools, declared: Declared | undefined, place: Node): string {
  // Not every version of the other libraries takes a success without an argument.
  const isVoid = declared && valueTypeOf(tools, declared)?.is("Void") && tools.writer.library === defaultLibrary;
  return wrapper(tools, "ok", place)(isVoid ? "" : "undefined");
}

function writeEnd(tools: Tools, declared: Declared | undefined, body: ts.Block, last: ts.Statement): void {
  const { text } = tools.file;
  const closing = { start: insideOf(body).end, end: body.end };
  const isOnOneLine = !startsLine(last) && !text.slice(closing.start, closing.end).includes("\n");
  const gap = !isOnOneLine ? newLineAt(last) : /[;}]/.test(text[last.end - 1] ?? "") ? " " : "; ";
  // In code that is set with blank lines, a last `return` stands apart too.
  const isAiry = /\n\s*\n/.test(text.slice(last.pos, last.getStart()));
  const { semicolon, lineEnd } = styleOf(tools.file);
  const code = `${isAiry ? lineEnd : ""}${gap}return ${emptySuccess(tools, declared, last)}${semicolon}`;
  tools.reprint.change(body, (old) => code + old(), closing);
}

const otherNames = { ok: ["isOk", "succeeded"], err: ["error", "cause", "caught"] } as const;

/** Gives another name to a local `err` that would hide the library's where that is needed, as `catch (err)` does. */
export function clearNames(tools: Tools, { owner, role }: BodyPlan): void {
  if (role === "throwing" || !isFunction(owner) || !owner.body) return;
  const clear = (name: "ok" | "err", place: Node): void => {
    const binding = lookUp(name, place);
    const isLocal =
      binding && !is(binding.scope, "SourceFile", "ModuleBlock") && !lookUp(name, binding.scope.parent)?.scope.parent;
    if (isLocal && !tools.renamed.has(binding.declaration)) rename(tools, binding, otherNames[name]);
  };
  clear("ok", owner.body);
  walkOwnCode(owner.body, (node) => {
    if (is(node, "ThrowStatement") && (tools.plan.returns(node) || tools.plan.rethrows.get(owner)?.has(node)))
      clear("err", node);
    if (is(node, "ReturnStatement")) clear("ok", node);
  });
}

function rename({ draft, reprint, renamed }: Tools, binding: Binding, wishes: readonly [string, ...string[]]): void {
  const { declaration, name: old } = binding;
  if (!is(declaration, "VariableDeclaration", "Parameter", "BindingElement") || namedFunctionAt(declaration)) return;
  const isVar = is(declaration.parent, "VariableDeclarationList") && declaration.parent.getText().startsWith("var");
  if (isVar) return;
  const name = draft.name(declaration.name, wishes);
  renamed.add(declaration);
  for (const each of [declaration.name, ...referencesTo(binding)]) {
    const { parent } = each;
    const isKey =
      is(parent, "ShorthandPropertyAssignment") ||
      (is(parent, "BindingElement") &&
        parent.name === each &&
        is(parent.parent, "ObjectBindingPattern") &&
        !parent.propertyName &&
        !parent.dotDotDotToken);
    reprint.change(each, () => (isKey ? `${old}: ${name}` : name));
  }
}
