/** Which values the `case` clauses of a `switch` stand for. */
import { is, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import type { Analysis } from "../results/analysis.ts";

/** Whether the types leave a `switch` no value that misses all of its `case` clauses. */
export function coversEveryCase(analysis: Analysis, statement: ts.SwitchStatement): boolean {
  const members = analysis.checker.typeAt(statement.expression).constraint()?.members().map(unbranded);
  if (!members?.every((member) => member.is("Unit"))) return false;
  const covered = new Set(labelTypes(analysis, statement).map(caseKey));
  return members.every((member) => covered.has(caseKey(member)));
}

export function labelTypes({ checker }: Analysis, { caseBlock }: ts.SwitchStatement): Type[] {
  const labels = caseBlock.clauses.flatMap((clause) => (is(clause, "CaseClause") ? [clause.expression] : []));
  checker.prefetchTypes(() => labels);
  return labels.map((label) => unbranded(checker.typeAt(label)));
}

/** What compares equal for a literal and the enum member that has its value. */
export function caseKey(type: Type): unknown {
  return type.literal() ?? type.text();
}

/** The `"late"` of `"late" & { brand: "code" }`. Any other type stays as it is. */
export function unbranded(type: Type): Type {
  return type.parts().find((part) => part.is("Unit")) ?? type;
}
