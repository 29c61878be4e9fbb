/** What a `throw` statement throws. */
import { is, operatorOf, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { isLiteral } from "../../syntax/cannot-throw.ts";
import { inner, isAssignment, memberAccess, writerOf } from "../../syntax/expressions.ts";
import { conditionsAt } from "../../syntax/known-conditions.ts";
import { sameReference } from "../../syntax/references.ts";
import { bindingOf, usesOf } from "../../syntax/scopes.ts";
import type { Analysis } from "../results/analysis.ts";
import { declaredName } from "../results/containers.ts";
import { type FailureKind, type Lineage, type Mode, type Source, startsHere } from "./hazard.ts";

const deepestClass = 10;

/** One failure for each member of the type of what is thrown or rejected with. */
export function failuresOf(mode: Mode, members: readonly Type[], kind?: FailureKind): Source[] {
  // Compilers order the members of a union differently.
  const lineages = members.map(lineageOf).sort((a, b) => a.join().localeCompare(b.join(), "en"));
  return (lineages.length > 0 ? lineages : [[]]).map((classes) => startsHere(mode, classes, kind));
}

export function lineageOf(member: Type): Lineage {
  if (member.is("StringLike")) return ["string"];
  const names: string[] = [];
  let type = member.constraint()?.parts()[0];
  for (; type?.is("Object") && names.length < deepestClass; type = type.baseTypes()[0]?.parts()[0]) {
    const symbol = type.symbol();
    if (!symbol?.is("Class", "Interface")) break;
    names.push(symbol.name === "default" ? type.text() : declaredName(symbol));
  }
  // A class that extends what a function returns is an Error too, although no declaration says so.
  return names.length > 0 && !names.includes("Error") && member.property("stack") ? [...names, "Error"] : names;
}

export function sourcesOfThrow(analysis: Analysis, statement: ts.ThrowStatement): Source[] {
  const thrown = inner(statement.expression);
  const attempts = blocksCaughtInto(thrown);
  if (attempts.length > 0) return attempts.map((block) => ({ from: block, route: { throws: "throws" } }));
  const type = analysis.checker.typeAt(thrown);
  const clause = is(thrown, "Identifier") ? bindingOf(thrown)?.declaration.parent : undefined;
  if (!is(clause, "CatchClause") || !type.is("Any", "Unknown")) return failuresOf("throws", type.members());

  const handled = conditionsAt(statement).flatMap(({ test, outcome }) => {
    if (outcome || !is(test, "BinaryExpression") || operatorOf(test) !== "instanceof") return [];
    const name = memberAccess(test.right)?.name ?? test.right.getText();
    const declared = analysis.checker.symbolAt(test.right)?.target().name;
    return sameReference(test.left, thrown) ? [name, declared] : [];
  });
  const rethrown: Source = {
    from: clause.parent.tryBlock,
    route: { throws: "throws" },
    admits: ({ classes }) =>
      !handled.includes(classes[0] ?? "Error") && !classes.some((name) => handled.includes(name)),
  };
  // Whoever catches everything only to throw it again expects failures, whether or not we can see any.
  return handled.length > 0 ? [rethrown] : [rethrown, startsHere("throws", [])];
}

/** For a variable that only keeps what was caught, as a retry loop's last error does, the blocks that it came from. */
function blocksCaughtInto(thrown: ts.Expression): ts.Block[] {
  const declaration = is(thrown, "Identifier") ? bindingOf(thrown)?.declaration : undefined;
  if (!is(declaration, "VariableDeclaration") || (declaration.initializer && !isLiteral(declaration.initializer)))
    return [];
  const blocks = usesOf(thrown)
    .flatMap((use) => writerOf(use) ?? [])
    .map((writer) => {
      const value = isAssignment(writer) ? inner(writer.right) : undefined;
      const clause = is(value, "Identifier") ? bindingOf(value)?.declaration.parent : undefined;
      return is(clause, "CatchClause") ? clause.parent.tryBlock : undefined;
    });
  return blocks.every((block) => block !== undefined) ? blocks : [];
}
