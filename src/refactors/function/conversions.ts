/** Carrying out a plan. Where the compiler objects, the code at fault is written more plainly, or left out, and it is planned again. */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { returnedResult } from "../../analysis/results/returns.ts";
import { ownerOf } from "../../analysis/throws/exits.ts";
import type { CompilerError } from "../../compiler/program.ts";
import { is, type Node } from "../../compiler/syntax.ts";
import { ancestor, contains, nodeAt } from "../../compiler/tree.ts";
import type { Revision } from "../../edits/revision.ts";
import { Skip, typeErrorSkip } from "../skip.ts";
import { isInTest } from "./callers.ts";
import type { Stub } from "./doubles.ts";
import type { Failures } from "./failures.ts";
import { type NamedFunction, namedFunctionAt } from "./named.ts";
import { type Choices, FunctionsPlan } from "./plan.ts";
import type { Surroundings } from "./surroundings.ts";
import { type Unit, unitOf } from "./unit.ts";
import { planRewrite } from "./write/rewrite.ts";

export interface Conversions {
  readonly plan: FunctionsPlan;
  /** The places whose value now arrives in another microtask. */
  readonly shifted: ReadonlySet<Node>;
}

/** The named functions that can fail and do not say so, each with its unit. One that `wanted` calls `false` is not listed. */
export function candidatesAmong(
  analysis: Analysis,
  failures: Failures,
  around: Surroundings,
  wanted: (target: NamedFunction) => Skip | boolean,
): Map<NamedFunction, Unit | Skip> {
  const candidates = new Map<NamedFunction, Unit | Skip>();
  const units = new Map<NamedFunction, Unit>();
  for (const fn of failures.leaving.keys()) {
    const target = namedFunctionAt(fn);
    const verdict = target && !isInTest(analysis, fn) && wanted(target);
    if (!target || !verdict || returnedResult(analysis, fn)) continue;
    const unit = verdict instanceof Skip ? verdict : (units.get(target) ?? unitOf(analysis, target, around));
    const refusal = unit instanceof Skip ? unit : unit.functions.map(wanted).find((each) => each instanceof Skip);
    candidates.set(target, refusal ?? unit);
    if (!(unit instanceof Skip)) for (const each of unit.functions) units.set(each, unit);
  }
  return candidates;
}

/** The revision must not have been edited yet. */
export function convertFunctions(
  revision: Revision,
  failures: Failures,
  offered: ReadonlyMap<NamedFunction, Unit | Skip>,
  wishes: Pick<Choices, "asked" | "barred">,
): Conversions {
  const analysis = revision.original;
  const candidates = new Map(offered);
  const plain = new Set<Node>();
  for (;;) {
    const plan = new FunctionsPlan(analysis, failures, { candidates, plain, ...wishes });
    const [shifted, styled] = [new Set<Node>(), new Set<Node>()];
    const errors = plan.units.size > 0 ? revision.attempt(planRewrite(analysis, plan, { shifted, styled })) : [];
    if (errors.length === 0) return { plan, shifted };

    const simplified = new Set<Node>();
    const blamed = new Map<Unit, CompilerError>();
    const unexplained: CompilerError[] = [];
    for (const { error, position } of errors) {
      const file = analysis.program.file(error.path);
      const place = file && nodeAt(file, { start: position, end: position });
      const owner = place && plannedAround(plan, place);
      const body = owner && plan.bodies.get(owner);
      const culprit = place && owner && (plan.unitAround(owner) ?? nearestCallee(plan, owner, position));
      const doubled = place && doubledAt(plan, place);
      if (doubled && styled.has(doubled.stub.node)) simplified.add(doubled.stub.node);
      else if (doubled) blamed.set(doubled.unit, blamed.get(doubled.unit) ?? error);
      else if (body && !body.isPlain && (styled.has(body.owner) || body.tested.size + body.yielded.length > 0))
        simplified.add(body.owner);
      else if (culprit) blamed.set(culprit, blamed.get(culprit) ?? error);
      else unexplained.push(error);
    }
    // An error far from any edit may only follow from one of the others.
    const [far] = simplified.size + blamed.size > 0 ? [] : unexplained;
    if (far) for (const unit of suspectsOf(analysis, plan, far)) blamed.set(unit, far);
    for (const owner of simplified) plain.add(owner);
    for (const [target, unit] of candidates) {
      const error = unit instanceof Skip ? undefined : blamed.get(unit);
      if (error) candidates.set(target, typeErrorSkip(error));
    }
  }
}

/** The double that is set up in the statement at a place. */
function doubledAt({ units }: FunctionsPlan, place: Node): { unit: Unit; stub: Stub } | undefined {
  const holds = ({ node }: Stub): boolean => {
    const setUp = ancestor(node, (each) => is(each, "ExpressionStatement", "VariableStatement", "PropertyAssignment"));
    return node.getSourceFile() === place.getSourceFile() && contains(setUp ?? node, place);
  };
  return [...units.keys()].flatMap((unit) => unit.stubs.filter(holds).map((stub) => ({ unit, stub })))[0];
}

/** The nearest function or file around a node in which the plan changes something. */
function plannedAround(plan: FunctionsPlan, place: Node): Node | undefined {
  const named = namedFunctionAt(place.parent)?.fn;
  if (named && plan.bodies.has(named)) return named;
  for (let node = place; ; node = ownerOf(node)) {
    if (plan.bodies.has(node)) return node;
    if (!node.parent) return undefined;
  }
}

function nearestCallee({ units }: FunctionsPlan, owner: Node, position: number): Unit | undefined {
  const file = owner.getSourceFile();
  const distances = [...units.keys()].flatMap((unit) =>
    unit.calls
      .filter((call) => call.getSourceFile() === file && contains(owner, call))
      .map((call) => ({ unit, distance: Math.abs(call.getStart() - position) })),
  );
  return distances.sort((a, b) => a.distance - b.distance)[0]?.unit;
}

/** The units that the error's file names, or else half of all: the rest come under suspicion if the error stays. */
function suspectsOf({ program }: Analysis, plan: FunctionsPlan, { path }: CompilerError): Unit[] {
  const text = program.file(path)?.text ?? "";
  const all = [...plan.units.keys()];
  const named = all.filter(({ members }) => members.some(({ name }) => text.includes(name.text)));
  const suspects = named.length > 0 ? named : all;
  return suspects.slice(0, Math.ceil(suspects.length / 2));
}
