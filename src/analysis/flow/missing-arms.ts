/** The arms that a `match` of a Result, an Option or a Result's error leaves out. */
import { is, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { inner, memberName } from "../../syntax/expressions.ts";
import { isInline } from "../../syntax/functions.ts";
import type { Analysis } from "../results/analysis.ts";
import { depthInError } from "../results/error-origin.ts";
import type { Operation } from "../results/operations.ts";
import { possibleSides } from "./possible-sides.ts";
import { unbranded } from "./switch-cases.ts";

export interface ArmGap {
  /** Absent where the library takes its arms as separate arguments. */
  readonly arms: ts.ObjectLiteralExpression | undefined;
  readonly wildcard: ts.ObjectLiteralElementLike | undefined;
  readonly missing: readonly string[];
  /** Whether the missing arms would leave the wildcard no case at all. */
  readonly isFinite?: boolean;
}

/** For a `match` or `matchError` operation. Nothing where the arms cannot all be seen. */
export function missingArms(analysis: Analysis, operation: Operation): ArmGap | undefined {
  const { library, role, subject } = operation;
  if (role === "match" && !library.arms) {
    const [only, second] = operation.arguments;
    const lacksSecond = subject?.container.canFail && isInline(only) && !second;
    return lacksSecond ? { arms: undefined, wildcard: undefined, missing: ["the error"] } : undefined;
  }
  const arms = operation.arguments.map(inner).findLast((each) => is(each, "ObjectLiteralExpression"));
  const written = arms?.properties.map(memberName) ?? [];
  if (!arms || written.includes(undefined)) return undefined;
  const wildcard = library.arms?.wildcard;
  const needed = role === "match" ? sideArms(analysis, operation, written) : tagArms(analysis, operation, arms);
  return {
    arms,
    wildcard: arms.properties.find((arm) => memberName(arm) === wildcard),
    missing: needed.filter((name) => name !== undefined).filter((name) => !written.includes(name)),
    isFinite: !needed.includes(undefined),
  };
}

function sideArms(
  analysis: Analysis,
  { library, subject }: Operation,
  written: readonly (string | undefined)[],
): string[] {
  const names = subject && library.arms?.[subject.container.family];
  // Other keys belong to a form that the row does not describe.
  if (!names || !written.every((key) => [names.ok, names.err, library.arms?.wildcard].includes(key))) return [];
  return possibleSides(analysis, subject.node).map((side) => names[side]);
}

/** `undefined` stands for the errors that have no literal tag. */
function tagArms(
  analysis: Analysis,
  { subject, arguments: given }: Operation,
  arms: ts.Expression,
): (string | undefined)[] {
  const { checker } = analysis;
  const [first] = given;
  const keyArgument = given[given.findIndex((each) => inner(each) === arms) + 1];
  const key = keyArgument ? checker.typeAt(keyArgument).literal() : "_tag";
  const isError = first && inner(first) !== arms && (depthInError(analysis, first) ?? Infinity) <= 1;
  const errors = subject?.container.errors ?? (isError ? checker.typeAt(first).members() : []);
  const tagsOf = (error: Type): readonly Type[] =>
    error.is("Unit") || typeof key !== "string" ? [error] : (error.propertyType(key)?.members() ?? [error]);
  const tags = errors.flatMap(tagsOf).map((tag) => unbranded(tag).literal());
  return [
    ...new Set(
      tags.flatMap((tag) => (typeof tag === "string" || typeof tag === "number" ? [String(tag)] : [undefined])),
    ),
  ].sort();
}
