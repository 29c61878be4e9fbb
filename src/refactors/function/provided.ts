/** Which of the project's members a literal in a test stands for. */
import { targetAt } from "../../analysis/project/mentions.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { isAssignment, memberName, outer, writerOf } from "../../syntax/expressions.ts";
import { bindingOf, referencesTo } from "../../syntax/scopes.ts";

export interface Provided {
  readonly real: Sym;
  /** Each `variable.member`, where a variable holds the literal. */
  readonly reads: readonly ts.Expression[];
}

/** Nothing where the literal is given to code that takes it for two things, or for one that is not known. */
export function providedBy(
  analysis: Analysis,
  member: ts.PropertyAssignment | ts.MethodDeclaration,
): Provided | undefined {
  const { parent: literal } = member;
  if (!is(literal, "ObjectLiteralExpression")) return undefined;
  const name = memberName(member) ?? "";
  const realAt = (place: ts.Expression): Sym | undefined =>
    typesFor(analysis, place)
      .flatMap((type) => type.property(name) ?? [])
      .find((each) => !each.declarations().includes(member));
  const written = realAt(literal);
  if (written) return { real: written, reads: [] };

  const uses = usesOfVariable(outer(literal)) ?? [];
  const accesses = uses.map(({ parent }) => parent).filter((each) => is(each, "PropertyAccessExpression"));
  const [real, ...others] = uses.filter(({ parent }) => !is(parent, "PropertyAccessExpression")).map(realAt);
  const isOne = real && others.every((each) => each?.declarations()[0] === real.declarations()[0]);
  return isOne ? { real, reads: accesses.filter((each) => each.name.text === name) } : undefined;
}

/** What a value is taken for: by `{ provide: Users, useValue: value }`, a cast, or the literal that it is part of. */
function typesFor(analysis: Analysis, value: ts.Expression): Type[] {
  const { checker } = analysis;
  const { parent } = outer(value);
  const token = tokenOf(analysis, parent, "useValue");
  if (token) return [token];
  const around = is(parent, "PropertyAssignment") ? providedBy(analysis, parent) : undefined;
  // A double inside one that a variable holds could be reached by reads that are not followed.
  const inherited = around?.reads.length === 0 ? around.real.type().members() : [];
  return [...(checker.contextualType(value)?.members() ?? []), checker.typeAt(outer(value)), ...inherited];
}

/** The class that a provider's `useValue` or `useClass` is injected as. */
export function tokenOf(analysis: Analysis, property: Node, key: string): Type | undefined {
  if (!is(property, "PropertyAssignment") || memberName(property) !== key) return undefined;
  const token = property.parent.properties.find((each) => memberName(each) === "provide");
  return is(token, "PropertyAssignment") ? targetAt(analysis, token.initializer)?.declaredType() : undefined;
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
