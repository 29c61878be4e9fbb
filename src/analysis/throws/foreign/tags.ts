/** What a `@throws` tag, or the `throwing` setting, means for one call. */
import { is, type Node } from "../../../compiler/syntax.ts";
import type { Type } from "../../../compiler/type.ts";
import { argumentsOf, type Invocation } from "../../../syntax/calls.ts";
import { isFunction } from "../../../syntax/functions.ts";
import type { Analysis } from "../../results/analysis.ts";
import type { Callee } from "../callee.ts";
import { givenRaw } from "../converted-arguments.ts";
import { errorNamed, type FailureKind, type Mode, type Source, startsHere } from "../hazard.ts";
import { lineageOf } from "../lineage.ts";
import { allArguments } from "./arguments/raw.ts";
import type { Declared } from "./declared.ts";

export function declaredSources(analysis: Analysis, callee: Callee, name: Node, call?: Invocation): Source[] {
  const { checker, containers } = analysis;
  const declared = callee.declared.filter((each) => !isOnClass(each) && !isOnOtherOverload(analysis, each, call));
  if (declared.length === 0) return [];
  const outcome = call ? checker.typeAt(call) : checker.typeAt(name).callSignatures()[0]?.returnType();
  const mode: Mode = outcome?.isThenable() ? "rejects" : "throws";
  const returned = outcome && containers.awaitedIn(outcome)?.errors;
  return declared
    .filter((each) => !returned || !describesReturned(each, returned, callee))
    .map((each) => {
      const source = startsHere(mode, errorNamed(each.error), kindOf(each, mode, callee));
      // What a package throws at once is its answer to an argument.
      const converts =
        each.on &&
        mode === "throws" &&
        callee.external &&
        is(call, "CallExpression", "NewExpression") &&
        argumentsOf(call).length > 0;
      return converts ? { ...source, judge: (hazard) => givenRaw(hazard, allArguments(analysis, call)) } : source;
    });
}

function kindOf({ on, error = "Error" }: Declared, mode: Mode, { code, external }: Callee): FailureKind {
  if (!on) return "expected";
  // Code that can be read says for itself what is to be expected of it.
  if (code.length > 0) return "defect";
  if (mode === "rejects") return "expected";
  const isMisuse = ["TypeError", "RangeError"].includes(error) || (error === "Error" && external !== undefined);
  return isMisuse ? "defect" : "expected";
}

/** The tags of an AWS command list what the service may answer when it is sent. Making one throws none of them. */
function isOnClass({ on }: Declared): boolean {
  return is(on, "ClassDeclaration", "ClassExpression");
}

function isOnOtherOverload({ checker }: Analysis, { on }: Declared, call: Invocation | undefined): boolean {
  const isOverload = is(on, "MethodSignature") || (isFunction(on) && !on.body);
  const chosen = call && isOverload ? checker.resolvedSignature(call)?.declaration() : undefined;
  return chosen !== undefined && chosen !== on && chosen.parent === on?.parent;
}

/**
 * People also write `@throws` for the errors that a function returns, and a tag outlives the migration of its function.
 * Where there is code, that is read in its place.
 */
function describesReturned({ on, error }: Declared, returned: readonly Type[], { code }: Callee): boolean {
  if (!on) return false;
  return code.length > 0 || returned.some((each) => lineageOf(each).includes(error ?? ""));
}
