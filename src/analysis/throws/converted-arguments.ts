/**
 * A helper that converts its parameter is expected to fail only for the callers that hand it raw input.
 *
 *     const toId = (text: string) => BigInt(text);
 *     toId(query); // expected
 *     toId(row.id); // a defect
 */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { evaluate } from "../../syntax/constants.ts";
import { bindingOf } from "../../syntax/scopes.ts";
import type { Analysis } from "../results/analysis.ts";
import { rawPartsOf } from "./foreign/arguments/raw.ts";
import type { Hazard } from "./hazard.ts";

/** The failure of a conversion that is given these raw values. */
export function givenRaw(hazard: Hazard, raw: readonly Node[]): Hazard {
  if (raw.length === 0) return { ...hazard, kind: "defect", inputs: undefined };
  const inputs = raw.map((each) => (is(each, "Identifier") ? bindingOf(each)?.declaration : each));
  return { ...hazard, inputs: inputs.every(isPlainParameter) ? [...new Set(inputs)] : undefined };
}

function isPlainParameter(node: Node | undefined): node is ts.ParameterDeclaration {
  return is(node, "Parameter") && !node.dotDotDotToken;
}

/** Judges a failure of `code`, a function or class, by what it is given at `place`. */
export function judgedByArguments(
  analysis: Analysis,
  code: Node,
  given: readonly ts.Expression[],
  place: Node,
): (hazard: Hazard) => Hazard {
  const rawIn = (input: ts.ParameterDeclaration, { trail }: Hazard): readonly Node[] => {
    const fn = input.parent;
    // The parameter of a function further out is judged where that one is called.
    if (fn !== code && !(is(fn, "Constructor") && fn.parent === code)) return [input];
    const argument = given[fn.parameters.filter(({ name }) => name.getText() !== "this").indexOf(input)];
    const value = argument ?? input.initializer;
    // A number that passes a guard of the project's has settled it, so this one fails on every run.
    const isRefused =
      value && is(trail.at(-1), "ThrowStatement") && typeof evaluate(value, () => undefined)?.value === "number";
    if (isRefused) return [value];
    return value ? rawPartsOf(analysis, value, place) : [];
  };
  const isPlain = !given.some((each) => is(each, "SpreadElement"));
  return (hazard) =>
    hazard.inputs && isPlain
      ? givenRaw(
          hazard,
          hazard.inputs.flatMap((input) => rawIn(input, hazard)),
        )
      : hazard;
}
