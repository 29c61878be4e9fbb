/** One way in which code can fail, and why. */
import type { Node, ts } from "../../compiler/syntax.ts";

export type Mode = "throws" | "rejects";

export const modes: readonly Mode[] = ["throws", "rejects"];

/** The class of what is thrown, followed by the classes that it extends. Empty where that is not known. */
export type Lineage = readonly string[];

/**
 * A correct program meets an `expected` failure, and only a bug leads to a `defect`. With `control`, the throw is the
 * message, as a framework's redirect is.
 */
export type FailureKind = "expected" | "defect" | "control";

export interface Hazard {
  readonly kind: FailureKind;
  readonly mode: Mode;
  readonly classes: Lineage;
  /** The calls that lead to the failure, outermost first. The middle of a long chain is `…`. */
  readonly chain: readonly string[];
  /** The calls on the way, and last the call or `throw` where it starts. The middle of a long one is left out. */
  readonly trail: readonly Node[];
  /** How it fails at the end of the chain. An async function on the way turns a throw into a rejection. */
  readonly origin: Mode;
  /** How many sources it has come through, which makes the shortest explanation the best. */
  readonly distance: number;
  /** It would be expected, but the code around the place where it gets past a Result is built to meet it as a throw. */
  readonly isLeftToThrow?: boolean;
  /** It is expected only because these parameters may hold raw input, so that each caller has a say in its kind. */
  readonly inputs?: readonly ts.ParameterDeclaration[] | undefined;
}

/** What becomes of a throw and of a rejection on their way out. One that is absent does not get out. */
export type Route = Readonly<Partial<Record<Mode, Mode>>> & {
  /** On the way a `catch` clause sees it, and throws it again. */
  readonly isRethrown?: boolean | undefined;
};

export const unchanged: Route = { throws: "throws", rejects: "rejects" };

/** Where the failures of a function, a call or a `throw` come from. */
export interface Source {
  /** Other code whose failures count, or one failure that starts here. */
  readonly from: Node | Hazard;
  readonly route: Route;
  /** What it adds to the chain. */
  readonly step?: string;
  /** What it adds to the trail. */
  readonly via?: readonly Node[];
  /** `from` is what the call runs with its arguments, and no callback among them. */
  readonly isCallee?: boolean;
  /** What an expected failure is from here on: perhaps a defect, given where the code runs or what it is handed. */
  readonly judge?: (hazard: Hazard) => Hazard;
  /** Asked only once a failure arrives, so it may be costly. */
  readonly admits?: (hazard: Hazard) => boolean;
}

export function startsHere(mode: Mode, classes: Lineage, kind: FailureKind = "expected"): Source {
  return { from: { kind, mode, classes, chain: [], trail: [], origin: mode, distance: 0 }, route: unchanged };
}

export function isHazard(from: Node | Hazard): from is Hazard {
  return "mode" in from;
}

/** The lineage of a class that is known by name alone. */
export function errorNamed(name: string | undefined): Lineage {
  return name === undefined ? [] : [...new Set([name, "Error"])];
}

/** A source as it looks from further out: through a call, say, or past the edge of a function. */
export function seenThrough(
  source: Source,
  { route = unchanged, step, via = [], admits, judge }: Partial<Source>,
): Source {
  return {
    ...source,
    route: followedBy(source.route, route),
    step: [step, source.step].filter(Boolean).join(" → ") || undefined,
    judge: judge && source.judge ? (hazard) => judged(judged(hazard, source.judge), judge) : (judge ?? source.judge),
    via: [...via, ...(source.via ?? [])],
    admits:
      admits && source.admits
        ? (hazard) => admits(hazard) && source.admits?.(hazard) === true
        : (admits ?? source.admits),
  };
}

export function followedBy(first: Route, second: Route): Route {
  return {
    throws: first.throws && second[first.throws],
    rejects: first.rejects && second[first.rejects],
    isRethrown: first.isRethrown ?? second.isRethrown,
  };
}

const longestChain = 7;
const longestTrail = 12;

export function passedOn(hazard: Hazard, { route, step, via = [], judge }: Source): Hazard | undefined {
  const mode = route[hazard.mode];
  if (!mode) return undefined;
  const steps = step === undefined ? hazard.chain : [step, ...hazard.chain];
  const chain = steps.length > longestChain ? [...steps.slice(0, longestChain - 3), "…", ...steps.slice(-2)] : steps;
  const places = via.length === 0 ? hazard.trail : [...via, ...hazard.trail];
  const trail = places.length > longestTrail ? [...places.slice(0, longestTrail - 3), ...places.slice(-3)] : places;
  return { ...judged(hazard, judge), mode, chain, trail, distance: hazard.distance + 1 };
}

function judged(hazard: Hazard, judge: Source["judge"]): Hazard {
  return judge && hazard.kind === "expected" ? judge(hazard) : hazard;
}

/** The failures whose class is known, or all of them where none is. */
export function mostTelling(hazards: readonly Hazard[]): readonly Hazard[] {
  const named = hazards.filter(({ classes }) => classes.length > 0);
  return named.length > 0 ? named : hazards;
}

/** `load → parse → JSON.parse throws SyntaxError` */
export function explain({ chain, origin, classes: [name] }: Hazard): string {
  const verb = origin === "rejects" && name !== undefined ? "rejects with" : origin;
  return [chain.join(" → "), verb, name].filter(Boolean).join(" ");
}
