/** Which of the project's members a literal in a test stands for. */
import { targetAt } from "../../analysis/project/mentions.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { isAssignment, memberName, outer, writerOf } from "../../syntax/expressions.ts";
import { bindingOf, referencesTo } from "../../syntax/scopes.ts";

export interface Provided {
  readonly real: Sym;
  /** Each `variable.member`, where a variable holds the literal. */
  readonly reads: readonly ts.Expression[];
}

/** By the type that is expected of the literal, or by `{ provide: Users, useValue: literal }`. */
export function providedBy(
  analysis: Analysis,
  member: ts.PropertyAssignment | ts.MethodDeclaration,
): Provided | undefined {
  const { checker } = analysis;
  const { parent: literal } = member;
  if (!is(literal, "ObjectLiteralExpression")) return undefined;
  const name = memberName(member) ?? "";
  const uses = usesOfVariable(outer(literal)) ?? [];
  const accesses = uses.map(({ parent }) => parent).filter((each) => is(each, "PropertyAccessExpression"));
  const handed = uses.filter(({ parent }) => !is(parent, "PropertyAccessExpression"));
  const tokens = (handed.length > 0 ? handed : [literal]).map((each) => tokenFor(analysis, each));
  const [token] = tokens;
  const isInjected = token !== undefined && tokens.every((each) => each === token);
  const types = isInjected
    ? [token.declaredType()]
    : [...(checker.contextualType(literal)?.members() ?? []), checker.typeAt(outer(literal))];
  const real = types.flatMap((type) => type.property(name) ?? []).find((each) => !each.declarations().includes(member));
  return real && { real, reads: isInjected ? accesses.filter((each) => each.name.text === name) : [] };
}

function tokenFor(analysis: Analysis, value: ts.Expression): Sym | undefined {
  const { parent } = outer(value);
  if (!is(parent, "PropertyAssignment") || memberName(parent) !== "useValue") return undefined;
  const token = parent.parent.properties.find((each) => memberName(each) === "provide");
  return is(token, "PropertyAssignment") ? targetAt(analysis, token.initializer) : undefined;
}

/** The reads of a variable that only ever holds this value, and that no other file can see. */
function usesOfVariable({ parent }: Node): ts.Identifier[] | undefined {
  const isAssigned = isAssignment(parent) && is(parent.parent, "ExpressionStatement");
  const name = isAssigned ? parent.left : is(parent, "VariableDeclaration") ? parent.name : undefined;
  const binding = is(name, "Identifier") ? bindingOf(name) : undefined;
  const variable = binding?.declaration;
  if (!binding || !is(variable, "VariableDeclaration") || (isAssigned && variable.initializer)) return undefined;
  if (variable.parent.parent.getText().startsWith("export")) return undefined;
  const uses = referencesTo(binding).filter((each) => each !== name);
  return uses.some(writerOf) ? undefined : uses;
}
