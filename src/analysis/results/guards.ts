/** What a condition says about a Result or an Option: after `if (user.isErr()) return;`, `user` is a success. */
import type { ts } from "../../compiler/syntax.ts";
import { memberAccess } from "../../syntax/expressions.ts";
import { conditionsIn, withoutNegations } from "../../syntax/known-conditions.ts";
import type { Analysis } from "./analysis.ts";
import type { Container } from "./containers.ts";
import { entry } from "./libraries/index.ts";
import type { Role, Side } from "./libraries/library.ts";

/** A test of one Result or Option. */
export interface Guard {
  readonly subject: ts.Expression;
  readonly container: Container;
  /** The side that each outcome of the test proves. */
  readonly whenTrue: Side | undefined;
  readonly whenFalse: Side | undefined;
}

const guardSides: Partial<Record<Role, Pick<Guard, "whenTrue" | "whenFalse">>> = {
  isOk: { whenTrue: "ok", whenFalse: "err" },
  isErr: { whenTrue: "err", whenFalse: "ok" },
  isOkAnd: { whenTrue: "ok", whenFalse: undefined },
  isErrAnd: { whenTrue: "err", whenFalse: undefined },
};

/** The guard that a condition is: `r.isOk()`, `!r.ok`, `isFailure(r)`, `r.ok === false`. */
export function guardOf(analysis: Analysis, condition: ts.Expression): Guard | undefined {
  const { test, outcome } = withoutNegations({ test: condition, outcome: true });
  const guard = plainGuard(analysis, test);
  return guard && !outcome ? { ...guard, whenTrue: guard.whenFalse, whenFalse: guard.whenTrue } : guard;
}

/** The sides that one outcome of a condition proves, through `&&`, `||` and constants that hold a condition. */
export function provenBy(
  analysis: Analysis,
  condition: ts.Expression,
  outcome: boolean,
): { subject: ts.Expression; container: Container; side: Side }[] {
  return conditionsIn(condition, outcome).flatMap((known) => {
    const guard = plainGuard(analysis, known.test);
    const side = known.outcome ? guard?.whenTrue : guard?.whenFalse;
    return guard && side ? [{ subject: guard.subject, container: guard.container, side }] : [];
  });
}

function plainGuard({ checker, containers, operations }: Analysis, test: ts.Expression): Guard | undefined {
  const operation = operations.of(test, "isOk", "isErr", "isOkAnd", "isErrAnd");
  const called = operation && guardSides[operation.role];
  if (operation?.subject && called) {
    return { subject: operation.subject.node, container: operation.subject.container, ...called };
  }
  const access = memberAccess(test);
  if (!access || !operations.mayName(access.name, "isOk", "isErr")) return undefined;
  const container = containers.of(checker.typeAt(access.object));
  const role = container && entry(container.library.methods, access.name);
  const read = role && guardSides[role];
  // A method that is named but not called proves nothing.
  if (!read || checker.typeAt(test).callSignatures().length > 0) return undefined;
  return { subject: access.object, container, ...read };
}
