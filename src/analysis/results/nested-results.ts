/** A Result or a promise inside a success, as in `ok(save(user))`, and whether later code ever looks at it. */
import type { ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { inner } from "../../syntax/expressions.ts";
import type { Analysis } from "./analysis.ts";
import { type Container, isPromise } from "./containers.ts";
import { plainVariants } from "./in-house.ts";
import { unwraps } from "./libraries/library.ts";
import { type ResultUse, usesOfResult, valueReads } from "./result-uses.ts";

export interface Nesting {
  readonly holds: "result" | "promise";
  /** The inner Results, where the success holds nothing else and a library's row describes them. */
  readonly results: readonly Container[];
}

/** What hides among the members of a success's type. A type parameter is its caller's business. */
export function nestingIn({ containers }: Analysis, values: readonly Type[]): Nesting | undefined {
  const objects = values.filter((value) => value.is("Object", "Intersection"));
  const results = objects
    .flatMap((value) => containers.awaitedIn(value) ?? [])
    .filter((each) => each.family === "result");
  if (results.length > 0) return { holds: "result", results: results.length === values.length ? results : [] };
  if (plainVariants(objects)) return { holds: "result", results: [] };
  return objects.some(isPromise) ? { holds: "promise", results: [] } : undefined;
}

/** What the code after a nested Result relies on, though it never looks at the inner one. */
export interface Reliance {
  /** The written types that it must fit. */
  readonly expected: Type[];
  /** Whether it is used as a finished Result, which an asynchronous one would not be. */
  finished: boolean;
  /** Whether its error is read, so that a wider error type may not compile. */
  error: boolean;
}

/** Nothing if the nesting may be meant: a written type asks for it, the inner one is looked at, or we lose track. */
export function relianceOn(analysis: Analysis, nested: ts.Expression, { holds }: Nesting): Reliance | undefined {
  const { checker, containers } = analysis;
  const reliance: Reliance = { expected: [], finished: false, error: false };
  const places = new Set([nested]);
  const examined = (value: ts.Expression): boolean => usesOfResult(analysis, value).some((use) => examines(use, holds));

  const opens = (use: ResultUse): boolean => {
    if (use.kind === "unchecked" || use.kind === "unknown") return use.kind === "unknown";
    reliance.finished = true;
    if (use.kind === "expected") {
      reliance.expected.push(use.type);
      const values = containers.carriedBy(use.type)?.container.values;
      return !values || values.some((value) => value.is("Instantiable")) || nestingIn(analysis, values) !== undefined;
    }
    if (use.kind === "read") {
      const type = checker.typeAt(use.node);
      if (nestingIn(analysis, type.members())) return examined(use.node);
      reliance.error ||= !type.is("BooleanLike");
      return type.callSignatures().length > 0;
    }
    const { operation, isSubject } = use;
    const { call, role } = operation;
    if (isSubject && (role === "isOk" || role === "isErr")) return false;
    if (isSubject && [...unwraps, "unwrapWithDefault"].includes(role)) return examined(call);
    if (isSubject && ["fold", "valueAndError", "errorAndValue"].includes(role)) return true;
    const errorSteps = ["mapErr", "tapErr", "orElse"];
    if (role === "pipe") {
      const later = operation.arguments.filter(({ pos }) => isSubject || pos > nested.pos);
      reliance.error ||= later.length > 0;
      places.add(call);
      return !later.every((argument) => {
        const step = analysis.operations.of(inner(argument));
        return step && (errorSteps.includes(step.role) || (step.role === "tap" && valueReads(step)?.length === 0));
      });
    }
    reliance.error = true;
    const passesOn = isSubject ? [...errorSteps, "tap"] : ["andThen", "orElse", "gen"];
    if (passesOn.includes(role)) places.add(call);
    if (!isSubject) return !passesOn.includes(role);
    return !errorSteps.includes(role) && (valueReads(operation)?.some(examined) ?? true);
  };

  for (const place of places) if (usesOfResult(analysis, place).some(opens)) return undefined;
  return reliance;
}

/** Awaiting a promise does not count: its rejection still bypasses the Result. */
function examines(use: ResultUse, holds: Nesting["holds"]): boolean {
  if (holds === "result") return use.kind !== "unchecked" || use.isReturned === true;
  return use.kind === "operation" || (use.kind === "read" && (use.name === "catch" || use.name === "then"));
}
