/**
 * Before:  const port = parsePort(text).unwrap();
 * After:   const port = parsePort(text).unwrapOr(0);
 */
import type { Context } from "../../analysis/results/analysis.ts";
import type { Container } from "../../analysis/results/containers.ts";
import type { Operation } from "../../analysis/results/operations.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import type { Fix } from "../../edits/edit.ts";
import { stringLiteral } from "../../edits/style.ts";
import { propagateUnwrapped } from "../../refactors/check-result.ts";
import { matchUnwrapped, rewriteAround } from "../../refactors/match-result.ts";
import { emptyLiteral } from "../../refactors/read-result.ts";
import { bindingOf, referencesTo } from "../../syntax/scopes.ts";

export function unwrapFixes(context: Context, { call, subject }: Operation): (Fix | undefined)[] {
  if (!subject) return [];
  const { node, container } = subject;
  const fallback = fallbackFor(context, call, node, container);
  const edits = fallback && rewriteAround(context, container, "unwrapOr", call, node, { fallback });
  return [
    propagateUnwrapped(context, call, node, container),
    edits ? { id: "unwrap-or", title: `Fall back to \`${fallback}\``, edits } : undefined,
    matchUnwrapped(context, call, node, container),
  ];
}

/** An empty value of the success's own type, or `undefined` where the code around has room for it. */
function fallbackFor(
  { checker, file }: Context,
  call: ts.Expression,
  subject: ts.Expression,
  { values }: Container,
): string | undefined {
  const some = (test: (type: Type) => unknown): boolean => values.some(test);
  if (some((type) => type.is("VoidLike", "Unknown", "Any"))) return "undefined";
  if (some((type) => type.is("Null"))) return "null";
  const empty = emptyLiteral(values, stringLiteral(file, ""));
  if (empty !== undefined) return empty;
  const method = checker.typeAt(subject).members()[0]?.propertyType("unwrapOr");
  const takesAnyType = method?.callSignatures().some((each) => each.parameterType(0).is("TypeParameter")) ?? true;
  const { parent } = call;
  const binding =
    is(parent, "VariableDeclaration") && !parent.type && is(parent.name, "Identifier") && bindingOf(parent.name);
  const isUnused =
    is(parent, "ExpressionStatement") ||
    (binding && referencesTo(binding).length === 0 && !/^export/.test(parent.parent.parent.getText()));
  const hasRoom =
    isUnused ||
    checker
      .contextualType(call)
      ?.members()
      .some((type) => type.is("Undefined", "Unknown", "Any"));
  return takesAnyType && hasRoom ? "undefined" : undefined;
}
