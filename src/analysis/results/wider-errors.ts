/** Whether the code that uses a function would still compile if the function could fail in more ways. */
import { hasModifier, is, type Node, type ts } from "../../compiler/syntax.ts";
import { memberAccess, outer } from "../../syntax/expressions.ts";
import { enclosingFunction, type FunctionNode, holderOf } from "../../syntax/functions.ts";
import { bindingOf, referencesTo } from "../../syntax/scopes.ts";
import { callThrough, declarationAt, spellingsOf } from "../project/mentions.ts";
import type { Context } from "./analysis.ts";
import { entry } from "./libraries/index.ts";
import { unwraps } from "./libraries/library.ts";
import { operationTaking, outcomeType } from "./returns.ts";

/**
 * The functions that return this one's error as their own, and would need room for a wider one. Nothing if any other
 * code may depend on the error's type: that is, unless each use is one of a few that are known not to.
 */
export function destinationsOf(context: Context, fn: FunctionNode): FunctionNode[] | undefined {
  const step = operationTaking(context, fn, "gen", "andThen", "orElse");
  const makesFunction = step?.role === "gen" && outcomeType(context, step) !== context.checker.typeAt(step.call);
  const calls = step && !makesFunction ? [step.call] : onlyCallsOf(context, fn, step?.call.parent ?? holderOf(fn));
  return calls && destinationsFrom(context, calls);
}

/** As `destinationsOf`, for the error of these expressions. */
export function destinationsFrom(context: Context, results: readonly ts.Expression[]): FunctionNode[] | undefined {
  const pending = [...results];
  const destinations: FunctionNode[] = [];
  const seen = new Set<Node>();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const use = outer(next);
    const { parent } = use;
    if (seen.has(use) || is(parent, "ExpressionStatement", "VoidExpression")) continue;
    seen.add(use);
    const binding = is(parent, "VariableDeclaration") && is(parent.name, "Identifier") && bindingOf(parent.name);
    const returner = is(parent, "ReturnStatement", "ArrowFunction", "YieldExpression") && enclosingFunction(use);
    if (returner) destinations.push(returner);
    else if (is(parent, "AwaitExpression")) pending.push(parent);
    else if (binding && !parent.type && !hasModifier(parent.parent.parent, "ExportKeyword")) {
      pending.push(...referencesTo(binding));
    } else {
      const passedOn = memberUse(context, use);
      if (!passedOn) return undefined;
      pending.push(...passedOn);
    }
  }
  return destinations;
}

/** For a use that takes any error, the expressions that the error's type flows on to. */
function memberUse(context: Context, use: ts.Expression): ts.Expression[] | undefined {
  const { checker, containers } = context;
  const member = use.parent as ts.Expression;
  const access = memberAccess(member);
  const pipe = context.operations.of(member, "pipe")?.call;
  if (pipe?.arguments?.at(-1) === use) return [pipe];
  if (access?.object !== use) return takesAnything(context, use) ? [] : undefined;
  if (access.name === "error") return takesAnything(context, member) ? [] : undefined;
  if (["value", "data", "unwrapOr"].includes(access.name)) return [];
  const library = containers.of(checker.typeAt(use))?.library;
  const role = library && entry(library.methods, access.name);
  if (role && ["isOk", "isErr", ...unwraps].includes(role)) return [];
  const passesOn = role && ["map", "tap", "andThen"].includes(role);
  return passesOn && is(member.parent, "CallExpression") ? [member.parent] : undefined;
}

function takesAnything({ checker }: Context, use: ts.Expression): boolean {
  if (is(use.parent, "ThrowStatement", "TemplateSpan")) return true;
  return checker.contextualType(use)?.is("Any", "Unknown") ?? false;
}

/** Every call of a function, if calls are all that uses it and no other signature has to agree with its own. */
function onlyCallsOf(context: Context, fn: FunctionNode, holder: Node): ts.Expression[] | undefined {
  const name = freeName(fn, holder);
  if (!name || context.checker.symbolAt(name)?.declarations().length !== 1) return undefined;
  const candidates = spellingsOf(context, name.text).filter((each) => each !== name);
  context.checker.prefetchSymbols(() => candidates);
  const calls = candidates
    .filter((each) => declarationAt(context, each) === name.parent)
    .filter(({ parent }) => !is(parent, "ImportSpecifier", "ExportSpecifier") || parent.propertyName)
    .map(callThrough);
  return calls.every((call) => call !== undefined) ? calls : undefined;
}

function freeName(fn: FunctionNode, holder: Node): ts.Identifier | undefined {
  if (!is(holder, "FunctionDeclaration", "VariableDeclaration", "MethodDeclaration", "PropertyDeclaration")) return;
  if (!is(holder.name, "Identifier") || hasModifier(holder, "DefaultKeyword")) return undefined;
  if (holder !== fn && holder.type) return undefined;
  if (is(holder, "FunctionDeclaration", "VariableDeclaration")) return holder.name;
  const isFree = is(holder.parent, "ClassDeclaration") && !holder.parent.heritageClauses;
  return isFree || hasModifier(holder, "PrivateKeyword") ? holder.name : undefined;
}
