/** Whether a function that throws can return a Result instead, which needs every caller to change with it. */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import { mayBePromise } from "../../analysis/flow/promises.ts";
import { projectFiles, projectPaths } from "../../analysis/project/mentions.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { returnedResult } from "../../analysis/results/returns.ts";
import { isUnreachable } from "../../analysis/throws/unreachable.ts";
import type { Program } from "../../compiler/program.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { scratchWriter } from "../../edits/draft.ts";
import { isJavaScript, isTestFile } from "../../syntax/file-kind.ts";
import {
  hasCleanUp,
  isAsync,
  isFunction,
  isGenerator,
  returnedExpressions,
  someOwnNode,
} from "../../syntax/functions.ts";
import { defaultClauseOf } from "../../syntax/jumps.ts";
import { usesOf } from "../../syntax/scopes.ts";
import { isDetached } from "../detached.ts";
import { Skip } from "../skip.ts";
import { rethrowing } from "./bridge.ts";
import { callsOf, fileOf } from "./callers.ts";
import { Entries } from "./entries.ts";
import { exportsOf } from "./exports.ts";
import { isDecorated, isPrivate, memberObstacle } from "./members.ts";
import { disposes, type NamedFunction, uncaughtThrows } from "./named.ts";
import { Outsiders } from "./outsiders.ts";
import { signatureEdits } from "./signature.ts";

export interface FunctionPlan extends NamedFunction {
  readonly throws: readonly ts.ThrowStatement[];
  /** What it returns today, awaited if it is async, and the members of what it throws. */
  readonly value: Type;
  readonly errors: readonly Type[];
  readonly calls: readonly ts.CallExpression[];
}

/** What lies around a program, which editing it does not change. */
export interface Surroundings {
  readonly entries: Entries;
  readonly outsiders: Outsiders;
  mayEdit(path: string): boolean;
  /** Whether to convert an export that nothing calls. A framework or a script may find it by its name. */
  readonly convertsUncalled: boolean;
}

export function surroundingsOf(program: Program): Pick<Surroundings, "entries" | "outsiders"> {
  return {
    entries: new Entries(projectPaths(program)),
    outsiders: new Outsiders(program),
  };
}

/** Nothing for a function that does not throw, or that returns a Result already. */
export function planFunction(
  context: Context,
  target: NamedFunction,
  around: Surroundings,
): FunctionPlan | Skip | undefined {
  const { checker, program, file } = context;
  const { fn } = target;
  const thrown = uncaughtThrows(fn);
  if (thrown.length === 0) return undefined;
  if (program.syntaxErrors(file.fileName).length > 0) return new Skip("syntax-error");
  const obstacle = declarationObstacle(context, target) ?? exposure(context, target, around);
  // Asked after the syntax has spoken, since it makes the compiler infer the function's type.
  if (returnedResult(context, fn)) return undefined;
  if (obstacle) return obstacle;
  const writer = scratchWriter(context);
  if (!writer.can("ok", "err")) return new Skip("no-library");
  if (rethrowing(writer, fn) === undefined) return new Skip("no-bridge");

  const returned = checker.signatureOf(fn)?.returnType();
  const value = isAsync(fn) ? returned?.awaited() : returned;
  if (!value || value.is("Never")) return new Skip("always-throws");
  const bodily = bodyObstacle(context, target);
  if (bodily) return bodily;

  const throws = thrown.filter(
    (each) => !goesOnFlying(checker.typeAt(each.expression)) && !isUnreachable(context, each),
  );
  if (throws.length === 0) return new Skip("untyped-throw");
  const errors = [...new Set(throws.flatMap(({ expression }) => checker.typeAt(expression).members()))];
  if (!signatureEdits(context, writer, fn, { value, errors })) return new Skip("unnamed-type");

  const calls = callsOf(context, target);
  if (calls instanceof Skip) return calls;
  const isShared =
    exportsOf(context, target.holder).length > 0 ||
    (is(target.holder.parent, "ClassDeclaration", "ClassExpression") && !isPrivate(target));
  const isTest = (node: ts.Node): boolean => isTestFile(fileOf(context, node));
  const isCalled = calls.some((call) => !isTest(call) || isTest(fn));
  if (!isCalled && isShared && !around.convertsUncalled) return new Skip("uncalled");
  const distant = calls.find((call) => !around.mayEdit(call.getSourceFile().fileName));
  return distant ? new Skip("outside-paths", fileOf(context, distant)) : { ...target, throws, value, errors, calls };
}

/** What a catch clause passes on was not expected, and a framework waits for a thrown promise or Response. */
function goesOnFlying(type: Type): boolean {
  if (type.isThenable() || type.members().some((member) => member.symbol()?.name === "Response")) return true;
  // A truthiness test narrows `unknown` to `{}`, which says no more.
  return type.is("Any", "Unknown", "Never") || /^(\{\}|object)( \| (null|undefined))*$/.test(type.text());
}

function declarationObstacle(context: Context, target: NamedFunction): Skip | undefined {
  const { fn, holder, name } = target;
  if (isDetached(fn)) return new Skip("detached");
  if (isGenerator(fn)) return new Skip("generator");
  if (is(fn.type, "TypePredicate")) return new Skip("assertion");
  if (is(holder.parent, "ObjectLiteralExpression")) return new Skip("used-as-value", "as part of an object");

  if (is(fn, "FunctionExpression") && usesOf(fn.name).length > 0)
    return new Skip("used-as-value", `as ${fn.name?.text}`);
  const isTyped = holder !== fn && (holder as ts.VariableDeclaration).type !== undefined;
  const isOverloaded = context.checker
    .symbolAt(name)
    ?.declarations()
    .filter(isFunction)
    .some((each) => each !== fn);
  const isDocumented = isJavaScript(context.file) && /@(returns?|type)\b/.test(holder.getFullText());
  if (isTyped || isOverloaded || isDocumented || isDecorated(target)) return new Skip("fixed-signature");
  return undefined;
}

/** Callers that the program does not show. */
function exposure(context: Context, target: NamedFunction, { entries, outsiders }: Surroundings): Skip | undefined {
  const { holder, name } = target;
  let outsider: string | undefined;
  if (is(holder.parent, "ClassDeclaration", "ClassExpression")) {
    // An instance can leave a package through any function, even if its class is not exported.
    if (!isPrivate(target) && entries.isPublished(context.file.fileName)) return new Skip("public-api");
    const obstacle = memberObstacle(context, target, holder.parent);
    if (obstacle || is(name, "PrivateIdentifier")) return obstacle;
    outsider = outsiders.userOfMember(name.text, isPrivate(target) ? [context.file] : projectFiles(context.program));
  } else {
    const exports = exportsOf(context, holder);
    if (exports.some(({ module }) => entries.isEntry(module.fileName))) return new Skip("public-api");
    outsider = outsiders.importerOf(exports);
  }
  return outsider === undefined ? undefined : new Skip("outside-importer", fileOf(context, outsider));
}

function bodyObstacle(context: Context, { fn }: NamedFunction): Skip | undefined {
  if (disposes(fn)) return new Skip("disposes");
  // Awaiting it for the Result's sake would bring its rejection into the try statement, and hold up any clean-up.

  const returnsPromise = isAsync(fn)
    ? returnedExpressions(fn).some((each) => hasCleanUp(each) && mayBePromise(context.checker, each))
    : returnedExpressions(fn).some((each) => context.checker.typeAt(each).isThenable());
  if (returnsPromise) return new Skip("returns-promise");
  const isOpen = someOwnNode(
    fn.body ?? fn,
    (node) => is(node, "SwitchStatement") && !defaultClauseOf(node) && !canCompleteNormally(context, node),
  );
  return isOpen ? new Skip("open-switch") : undefined;
}
