/** What a condition says about the side of a Result or an Option. */
import { is, operatorOf, type ts } from "../../compiler/syntax.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import { constantValue } from "../../syntax/scopes.ts";
import type { Analysis } from "./analysis.ts";
import type { Container } from "./containers.ts";
import { plainFlags } from "./in-house.ts";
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

/** One part of a condition, with the outcome that it is known to have had. */
export interface Fact {
  readonly test: ts.Expression;
  readonly outcome: boolean;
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
  return factsOf(condition, outcome).flatMap((fact) => {
    const guard = plainGuard(analysis, fact.test);
    const side = fact.outcome ? guard?.whenTrue : guard?.whenFalse;
    return guard && side ? [{ subject: guard.subject, container: guard.container, side }] : [];
  });
}

/** The simple tests whose outcome follows from that of a condition. */
export function factsOf(condition: ts.Expression, outcome: boolean): Fact[] {
  const facts: Fact[] = [];
  const seen = new Set<ts.Expression>();
  const pending = [{ test: condition, outcome }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { test, outcome } = withoutNegations(next);
    const aliased = is(test, "Identifier") ? constantValue(test) : undefined;
    if (aliased && !seen.has(aliased)) {
      seen.add(aliased);
      pending.push({ test: aliased, outcome });
    } else if (is(test, "BinaryExpression") && operatorOf(test) === (outcome ? "&&" : "||")) {
      pending.push({ test: test.right, outcome }, { test: test.left, outcome });
    } else facts.push({ test, outcome });
  }
  return facts;
}

function withoutNegations({ test, outcome }: Fact): Fact {
  for (test = inner(test); ; test = inner(test)) {
    if (is(test, "PrefixUnaryExpression") && operatorOf(test) === "!") {
      [test, outcome] = [test.operand, !outcome];
      continue;
    }
    if (!is(test, "BinaryExpression") || !/^[=!]==?$/.test(operatorOf(test))) return { test, outcome };
    const sides: ts.Expression[] = [test.left, test.right];
    const literal = sides.find((side) => is(side, "TrueKeyword", "FalseKeyword"));
    if (!literal) return { test, outcome };
    if (operatorOf(test).startsWith("!") === is(literal, "TrueKeyword")) outcome = !outcome;
    test = literal === test.left ? test.right : test.left;
  }
}

function plainGuard({ checker, containers, operations }: Analysis, test: ts.Expression): Guard | undefined {
  const operation = operations.of(test, "isOk", "isErr", "isOkAnd", "isErrAnd");
  const called = operation && guardSides[operation.role];
  if (operation?.subject && called) {
    return { subject: operation.subject.node, container: operation.subject.container, ...called };
  }
  const access = memberAccess(test);
  if (!access || !(plainFlags.includes(access.name) || operations.mayName(access.name, "isOk", "isErr")))
    return undefined;
  const container = containers.of(checker.typeAt(access.object));
  const role = container && entry(container.library.methods, access.name);
  const read = role && guardSides[role];
  // A method that is named but not called proves nothing.
  if (!read || checker.typeAt(test).callSignatures().length > 0) return undefined;
  return { subject: access.object, container, ...read };
}
