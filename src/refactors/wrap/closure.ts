/**
 * Moving an expression into a closure. The compiler forgets inside a function what it had learnt outside about a
 * property or a reassigned variable.
 * Before:  if (options.url) new URL(options.url)
 * After:   const url = options.url;  … () => new URL(url)
 */
import type { Context } from "../../analysis/results/analysis.ts";
import { ownerOf } from "../../analysis/throws/exits.ts";
import { is, keywordOf, type Node, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { type Edit, insert, replace } from "../../edits/edit.ts";
import { effectsBefore } from "../../edits/hoist.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { invoked, isInvocation } from "../../syntax/calls.ts";
import { memberAccess, outer, writerOf } from "../../syntax/expressions.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { walkOwnCode } from "../../syntax/functions.ts";
import { prefixesOf, sameReference, stepOf } from "../../syntax/references.ts";
import {
  type Binding,
  bindingOf,
  isEvolving,
  isReference,
  referencesTo,
  rootDeclaration,
} from "../../syntax/scopes.ts";
import { assignmentsInLoopAround } from "./annotation.ts";
import { type Constants, hasEffect } from "./constants.ts";

/** A constant to read in a reference's place, or a `!` after it. */
type Mend = { readonly constant: string } | "assert";

/** The edits inside `body` that keep its types in a closure. Without `constants`, none can be declared before it. */
export function adaptToClosure(
  context: Context,
  body: ts.Expression,
  constants: Constants | undefined,
): Edit[] | undefined {
  const mends = new Map<string, Mend | undefined>();
  const edits: Edit[] = [];
  let isLost = false;
  walkOwnCode(body, (node) => {
    if (isLost || is(node, "TypeReference", "TypeQuery", "TypeLiteral")) return "skip";
    if (is(node, "YieldExpression")) {
      if (constants && effectsWithin(context, body, node)?.length === 0)
        edits.push(replace(node, constants.declare(node)));
      else isLost = true;
      return "skip";
    }
    if (!isRead(node)) return undefined;
    // Only the first use shows what came from outside. A later one may be narrowed by the body itself.
    const key = keyOf(node);
    if (!mends.has(key)) {
      const declared = typeInClosure(context, node, body);
      mends.set(key, declared && mendFor(context, node, declared, body, constants));
      isLost = declared !== undefined && !mends.get(key);
    }
    const mend = mends.get(key);
    if (!mend) return undefined;
    isLost ||= writerOf(node) !== undefined || losesComments(node, []);
    edits.push(mended(node, mend));
    // An asserted property still reads its object, which may have been narrowed as well.
    return mend === "assert" ? undefined : "skip";
  });
  return isLost ? undefined : edits;
}

function keyOf(reference: ts.Expression): string {
  const keys = prefixesOf(reference)?.map((prefix) => stepOf(prefix)?.key ?? prefix);
  return JSON.stringify(keys?.map((key) => (typeof key === "string" ? key : [key.getText()])));
}

function mended(use: ts.Expression, mend: Mend): Edit {
  if (is(use.parent, "ShorthandPropertyAssignment"))
    return insert(use.end, `: ${mend === "assert" ? `${use.getText()}!` : mend.constant}`);
  return mend === "assert" ? insert(use.end, "!") : replace(use, mend.constant);
}

function isRead(node: Node): node is ts.Expression {
  if (is(node, "Identifier")) return isReference(node);
  return is(node, "PropertyAccessExpression", "ElementAccessExpression") && prefixesOf(node) !== undefined;
}

/** The type that a reference would fall back to, if that is not the one that it has. */
function typeInClosure({ checker }: Context, reference: ts.Expression, body: Node): Type | "unknown" | undefined {
  const binding = is(reference, "Identifier") ? bindingOf(reference) : undefined;
  if (binding && isEvolving(binding)) return "unknown";
  if (binding && keepsNarrowing(binding)) return undefined;
  const { parent } = reference;
  const symbol = is(parent, "ShorthandPropertyAssignment")
    ? checker.shorthandSymbol(parent)
    : checker.symbolAt(memberAccess(reference)?.nameNode ?? reference);
  // An index signature has no symbol to compare with, but only an earlier mention can have narrowed it.
  if (!symbol?.target().is("Value")) return isMentionedBefore(reference, body) ? "unknown" : undefined;
  if (symbol.target().is("Function", "Class", "Enum", "EnumMember", "ValueModule")) return undefined;
  const [declared, actual] = [symbol.target().type(), checker.typeAt(reference)];
  return (declared.is("Any") ? actual.is("Any") : declared.isAssignableTo(actual)) ? undefined : declared;
}

function keepsNarrowing(binding: Binding): boolean {
  const root = rootDeclaration(binding.declaration);
  const keyword = is(root.parent, "VariableDeclarationList") ? keywordOf(root.parent) : undefined;
  if (keyword === "var" || (keyword === "let" && is(binding.scope, "SourceFile"))) return false;
  return is(root, "Parameter", "VariableDeclaration") && !referencesTo(binding).some(writerOf);
}

function isMentionedBefore(reference: ts.Expression, body: Node): boolean {
  const text = reference
    .getSourceFile()
    .text.slice(ownerOf(body).pos, body.pos)
    .replace(/\?\.(?=\[)|\?(?=\.)/g, "");
  return !is(reference, "Identifier") && text.includes(reference.getText());
}

function mendFor(
  context: Context,
  first: ts.Expression,
  declared: Type | "unknown",
  body: ts.Expression,
  constants: Constants | undefined,
): Mend | undefined {
  if (constants && canReadFirst(context, first, body)) return { constant: constants.declare(first) };
  if (declared === "unknown" || isJavaScript(context.file) || declared.is("Any", "Unknown")) return undefined;
  const actual = context.checker.typeAt(first);
  const lacksOnlyValue = declared
    .members()
    .every((member) => member.is("Null", "Undefined") || member.isAssignableTo(actual));
  return lacksOnlyValue ? "assert" : undefined;
}

/** What the body evaluates before one of its parts. Nothing where it may skip that part. */
function effectsWithin(context: Context, body: ts.Expression, part: ts.Expression): Node[] | undefined {
  return effectsBefore(context, part)?.effects.filter((each) => contains(body, each));
}

function canReadFirst(context: Context, reference: ts.Expression, body: ts.Expression): boolean {
  const { parent } = outer(reference);
  if (is(reference, "Identifier")) {
    // `list.push(…)` is what gives `const list = []` its type.
    const binding = bindingOf(reference);
    const isGrown = /^(push|unshift|length)$/.test(memberAccess(parent as ts.Expression)?.name ?? "");
    if (isGrown && binding && isEvolving(binding)) return false;
  } else if (isInvocation(parent) && invoked(parent) === reference) return false;
  // In a loop, a constant that copies it could have a type that depends on itself.
  const prefixes = prefixesOf(reference) ?? [];
  const isAssigned = assignmentsInLoopAround(reference).some(({ left }) =>
    prefixes.some((each) => sameReference(each, left)),
  );
  return !isAssigned && effectsWithin(context, body, reference)?.some(hasEffect) === false;
}
