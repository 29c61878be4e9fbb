/** Whether a function's signature can change: every caller must be in sight, and its relatives must change with it. */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import { projectFiles } from "../../analysis/project/mentions.ts";
import type { Analysis, Context } from "../../analysis/results/analysis.ts";
import { returnedResult } from "../../analysis/results/returns.ts";
import { transactionOf } from "../../analysis/throws/transactions.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { scratchWriter } from "../../edits/draft.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { type FunctionNode, isAsync, isFunction, isGenerator, someOwnNode } from "../../syntax/functions.ts";
import { defaultClauseOf } from "../../syntax/jumps.ts";
import { usesOf } from "../../syntax/scopes.ts";
import { isDetached } from "../detached.ts";
import { Skip } from "../skip.ts";
import { rethrowing } from "./bridge.ts";
import { callsOf, fileOf, isInTest } from "./callers.ts";
import { derivedTypesOf } from "./derived-types.ts";
import { doublesOf, type Stub, stubsIn } from "./doubles.ts";
import { exportsOf } from "./exports.ts";
import { familyOf, isDecorated, isPrivate } from "./members.ts";
import { contextOf, type Declared, disposes, type NamedFunction, namedFunctionAt } from "./named.ts";
import { memberObstacle } from "./stand-ins.ts";
import type { Surroundings } from "./surroundings.ts";

/** What is converted as one: a function, or a method of an interface or base class with all that implement it. */
export interface Unit {
  readonly members: readonly Declared[];
  /** Those of the members that have a body. */
  readonly functions: readonly NamedFunction[];
  readonly calls: readonly ts.CallExpression[];
  /** What tests put in its place. */
  readonly stubs: readonly Stub[];
  /** Each `ReturnType<typeof name>`, with the `Awaited` around it if the function gives a promise. */
  readonly derivedTypes: readonly ts.TypeReferenceNode[];
  readonly givesPromise: boolean;
  /** It is private, or not exported. */
  readonly isLocal: boolean;
}

export function unitOf(analysis: Analysis, target: NamedFunction, around: Surroundings): Unit | Skip {
  const own = declarationObstacle(contextOf(analysis, target.fn), target) ?? publicity(analysis, target, around);
  if (own) return own;
  const members = isMember(target) ? familyOf(analysis, target) : [target];
  if (members instanceof Skip) return members;
  const functions = members.flatMap(({ holder }) => namedFunctionAt(holder) ?? []);
  const [givesPromise = false, ...others] = members.map((each) => returnTypeOf(analysis, each)?.isThenable());
  if (others.some((each) => each !== givesPromise)) return new Skip("returns-promise");
  if (functions.every(({ fn }) => neverReturns(analysis, fn))) return new Skip("always-throws");
  const doubles = doublesOf(analysis, members, givesPromise);
  const stubs = stubsIn(doubles);
  const calls = new Set<ts.CallExpression>();
  const derived = new Map(members.flatMap((member) => derivedTypesOf(analysis, member, givesPromise)));
  for (const member of members) {
    const named = namedFunctionAt(member.holder);
    const context = contextOf(analysis, member.holder);
    const obstacle =
      (named && (declarationObstacle(context, named) ?? bodyObstacle(context, named))) ??
      fileObstacle(context, member) ??
      publicity(analysis, member, around) ??
      outsideUse(analysis, member, around);
    const found = obstacle ?? callsOf(analysis, member, new Map<Node, unknown>([...doubles, ...derived]));
    if (found instanceof Skip) return found;
    for (const call of found) calls.add(call);
  }
  const hidden = isMember(target) ? memberObstacle(analysis, members, doubles) : undefined;
  if (hidden) return hidden;

  const isShared = exportsOf(analysis, target.holder).length > 0 || (isMember(target) && !isPrivate(target));
  const isCalled = [...calls].some((call) => !isInTest(analysis, call));
  if (!isCalled && isShared && !around.convertsUncalled(target)) return new Skip("uncalled");
  for (const place of [
    ...members.map(({ name }) => name),
    ...calls,
    ...derived.keys(),
    ...stubs.map(({ node }) => node),
  ]) {
    if (!around.mayEdit(place.getSourceFile().fileName)) return new Skip("outside-paths", fileOf(analysis, place));
  }
  return {
    members,
    functions,
    calls: [...calls],
    stubs,
    derivedTypes: [...derived.values()],
    givesPromise,
    isLocal: !isShared,
  };
}

/** Whatever its type says. */
function neverReturns(analysis: Analysis, { body }: FunctionNode): boolean {
  return (
    is(body, "Block") &&
    !someOwnNode(body, (node) => is(node, "ReturnStatement")) &&
    !canCompleteNormally(analysis, body)
  );
}

function returnTypeOf({ checker }: Analysis, { holder }: Declared): Type | undefined {
  return checker.signatureOf(namedFunctionAt(holder)?.fn ?? (holder as ts.MethodSignature))?.returnType();
}

/** What it returns today, awaited if that is a promise. */
export function valueTypeOf(analysis: Analysis, member: Declared): Type | undefined {
  const returned = returnTypeOf(analysis, member);
  return returned?.isThenable() ? returned.awaited() : returned;
}

function isMember({ holder }: Declared): boolean {
  return is(holder.parent, "ClassDeclaration", "ClassExpression", "InterfaceDeclaration", "TypeLiteral");
}

function fileObstacle(context: Context, { holder }: Declared): Skip | undefined {
  if (context.program.syntaxErrors(context.file.fileName).length > 0) return new Skip("syntax-error");
  const writer = scratchWriter(context);
  if (!writer.can("ok", "err")) return new Skip("no-library");
  return rethrowing(writer, holder) === undefined ? new Skip("no-bridge") : undefined;
}

function declarationObstacle(context: Context, target: NamedFunction): Skip | undefined {
  const { fn, holder, name } = target;
  if (transactionOf(context, fn)) return new Skip("transaction");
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
  return isTyped || isOverloaded || isDocumented || isDecorated(target) ? new Skip("fixed-signature") : undefined;
}

function publicity(analysis: Analysis, member: Declared, { entries }: Surroundings): Skip | undefined {
  // An instance can leave a package through any function, even if its class is not exported.
  const isPublic = isMember(member)
    ? !isPrivate(member) && entries.isPublished(member.holder.getSourceFile().fileName)
    : exportsOf(analysis, member.holder).some(({ module }) => entries.isEntry(module.fileName));
  return isPublic ? new Skip("public-api") : undefined;
}

function outsideUse(analysis: Analysis, member: Declared, { outsiders }: Surroundings): Skip | undefined {
  const { holder, name } = member;
  if (is(name, "PrivateIdentifier")) return undefined;
  const outsider = isMember(member)
    ? outsiders.userOfMember(
        name.text,
        isPrivate(member)
          ? [holder.getSourceFile()]
          : projectFiles(analysis.program).filter((file) => !file.isDeclarationFile),
      )
    : outsiders.importerOf(exportsOf(analysis, holder));
  return outsider === undefined ? undefined : new Skip("outside-importer", fileOf(analysis, outsider));
}

function bodyObstacle(context: Context, target: NamedFunction): Skip | undefined {
  const { fn } = target;
  if (returnedResult(context, fn)) return new Skip("member");
  if (valueTypeOf(context, target)?.is("Never") ?? true) return new Skip("always-throws");
  if (disposes(fn)) return new Skip("disposes");
  const returned = isAsync(fn) ? undefined : returnTypeOf(context, target);
  const isMixed = returned?.isThenable() && returned.symbol()?.name !== "Promise";
  if (isMixed) return new Skip("returns-promise");
  const isOpen = someOwnNode(
    fn.body ?? fn,
    (node) => is(node, "SwitchStatement") && !defaultClauseOf(node) && !canCompleteNormally(context, node),
  );
  return isOpen ? new Skip("open-switch") : undefined;
}
