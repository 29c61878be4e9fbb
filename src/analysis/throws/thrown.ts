/** What a `throw` statement throws. */
import { is, operatorOf, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { isLiteral } from "../../syntax/cannot-throw.ts";
import { inner, isAssignment, memberAccess, writerOf } from "../../syntax/expressions.ts";
import { conditionsAt } from "../../syntax/known-conditions.ts";
import { sameReference } from "../../syntax/references.ts";
import { bindingOf, usesOf } from "../../syntax/scopes.ts";
import type { Analysis } from "../results/analysis.ts";
import { type FailureKind, type Mode, type Source, startsHere } from "./hazard.ts";
import { kindOfMember, type Raise, thrownBy } from "./kinds.ts";
import { lineageOf } from "./lineage.ts";

/** One failure for each member of the type of what is thrown or rejected with. */
export function failuresOf(mode: Mode, members: readonly Type[], kindOf?: (member?: Type) => FailureKind): Source[] {
  if (members.length === 0) return [startsHere(mode, [], kindOf?.())];
  // Compilers order the members of a union differently.
  return members
    .map((member) => ({ classes: lineageOf(member), kind: kindOf?.(member) }))
    .sort((a, b) => a.classes.join().localeCompare(b.classes.join(), "en"))
    .map(({ classes, kind }) => startsHere(mode, classes, kind));
}

/** What a `throw` or a `Promise.reject` raises, each with its kind. */
export function failuresRaisedBy(analysis: Analysis, raise: Raise): Source[] {
  const thrown = thrownBy(raise);
  const members = thrown ? analysis.checker.typeAt(inner(thrown)).members() : [];
  const mode = is(raise, "ThrowStatement") ? "throws" : "rejects";
  return failuresOf(mode, members, (member) => kindOfMember(analysis, raise, member));
}

export function sourcesOfThrow(analysis: Analysis, statement: ts.ThrowStatement): Source[] {
  const thrown = inner(statement.expression);
  const attempts = blocksCaughtInto(thrown);
  if (attempts.length > 0) return attempts.map((block) => ({ from: block, route: { throws: "throws" } }));
  const type = analysis.checker.typeAt(thrown);
  const clause = is(thrown, "Identifier") ? bindingOf(thrown)?.declaration.parent : undefined;
  if (!is(clause, "CatchClause") || !type.is("Any", "Unknown"))
    return failuresRaisedBy(analysis, statement).map((source) => ({ ...source, via: [statement] }));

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
  // Whoever catches everything only to throw it again allows for failures. One that we cannot see is not expected.
  return handled.length > 0 ? [rethrown] : [rethrown, { ...startsHere("throws", [], "defect"), via: [statement] }];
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
