/** What the passes have done and left, by the places that a user knows. */
import type { Analysis } from "../analysis/results/analysis.ts";
import { returnedResult } from "../analysis/results/returns.ts";
import type { Node, ts } from "../compiler/syntax.ts";
import { ancestor } from "../compiler/tree.ts";
import type { Revision } from "../edits/revision.ts";
import { typedStepsOf } from "../refactors/function/body.ts";
import { boundaries, boundaryAt, type BridgeReason, isBoundary } from "../refactors/function/boundaries.ts";
import { bridgesIn } from "../refactors/function/bridge.ts";
import { isInTest } from "../refactors/function/callers.ts";
import type { Conversions } from "../refactors/function/conversions.ts";
import { indexOf, type NamedFunction, namedFunctionAt, namedFunctionsOf } from "../refactors/function/named.ts";
import type { FunctionsPlan } from "../refactors/function/plan.ts";
import { calleeName } from "../refactors/try/naming.ts";
import type { TryConversions } from "../refactors/try/steps.ts";
import type { Bridged, FileChange, Migration, Position, Skipped, Subject } from "./migration.ts";

/** The selected files in whose latest text a word occurs. */
type Search = (word: RegExp, analysis?: Analysis) => ts.SourceFile[];

export function report(
  revision: Revision,
  holding: Search,
  tries: TryConversions,
  functions: Conversions | undefined,
): Migration {
  const { original, analysis: final } = revision;
  const plan = functions?.plan;
  const skipped: Skipped[] = [];
  const kept: Migration["boundaries"][number][] = [];
  for (const [statement, { skip, current }] of tries.skipped) {
    const entry = { ...subjectAt(statement), message: skip.message, after: positionOf(current) };
    if (isBoundary(skip.reason)) kept.push({ ...entry, reason: skip.reason });
    else skipped.push({ ...entry, reason: skip.reason });
  }
  for (const [target, skip] of plan?.skipped ?? []) {
    const file = final.program.file(target.fn.getSourceFile().fileName);
    const current = (file && namedFunctionsOf(file)[indexOf(target.fn)]) ?? target;
    const entry = { ...functionSubject(target), after: positionOf(current.name) };
    const boundary = boundaryAt(original, target, skip);
    if (boundary) kept.push({ ...entry, reason: boundary, message: boundaries[boundary] });
    skipped.push({ ...entry, reason: skip.reason, message: skip.message });
  }

  const converted = [...(plan?.units.keys() ?? [])].flatMap((unit) => unit.functions);
  const propagating = [...(plan?.bodies.values() ?? [])].filter(
    (body) => body.role === "result" && plan?.passedOnBy(body).length,
  );
  const typed = plan
    ? holding(/Result|\b(ok|err)\(/).flatMap((file) => (isInTest(original, file) ? [] : namedFunctionsOf(file)))
    : [];
  const shifted = [...(functions?.shifted ?? [])].map((node): Subject => {
    const around = namedFunctionAt(ancestor(node, (each) => namedFunctionAt(each) !== undefined));
    return { ...subjectAt(node), kind: "function", ...(around && { name: around.name.text }) };
  });
  return {
    files: [...revision.texts]
      .map(([path, after]): FileChange => ({ path, before: original.program.file(path)?.text ?? "", after }))
      .sort(byPlace),
    converted: [...[...tries.converted].map(subjectAt), ...converted.map(functionSubject)].sort(byPlace),
    skipped: skipped.sort(byPlace),
    propagating: propagating
      .flatMap(({ owner }) => namedFunctionAt(owner) ?? [])
      .map(functionSubject)
      .sort(byPlace),
    bridges: holding(/orThrow|=> \{\s*throw/, final)
      .flatMap((file) => bridgesOf(revision, file, plan))
      .sort(byPlace),
    boundaries: kept.sort(byPlace),
    shifted: [...[...tries.shifted].map(subjectAt), ...shifted].sort(byPlace),
    typedBefore: typed.filter((each) => !plan?.unitAround(each.fn) && returnedResult(original, each.fn)).length,
  };
}

/** No rewrite changes the order of the bridges that it leaves, so the plan's and the file's go in pairs. */
function bridgesOf({ original, analysis }: Revision, file: ts.SourceFile, plan: FunctionsPlan | undefined): Bridged[] {
  const old = original.program.file(file.fileName) ?? file;
  const planned = new Map<Node, BridgeReason>(
    bridgesIn({ ...original, file: old }).map(({ whole }) => [whole, "existing"]),
  );
  for (const body of plan?.bodies.values() ?? []) {
    if (!plan || body.owner.getSourceFile() !== old) continue;
    for (const { node } of typedStepsOf(body).flatMap(({ sites }) => sites)) planned.delete(node);
    for (const site of body.bridges.keys()) {
      const expectation = plan.expectationAt(site);
      if (!expectation || (expectation !== "thrown" && expectation.subject === "value"))
        planned.set(site.node, plan.reasonFor(body, site));
    }
  }
  const inOrder = [...planned].sort(([a], [b]) => a.end - b.end);
  return bridgesIn({ ...analysis, file })
    .sort((a, b) => a.whole.end - b.whole.end)
    .map(({ whole, call }, index) => {
      const [node, reason] = inOrder[index] ?? [whole, "existing"];
      return {
        path: file.fileName,
        ...positionOf(node),
        name: calleeName(call),
        reason,
        after: positionOf(call ?? whole),
      };
    });
}

function positionOf(node: Node): Position {
  const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  return { line: line + 1, column: character + 1 };
}

function subjectAt(node: Node): Subject {
  return { kind: "try", path: node.getSourceFile().fileName, ...positionOf(node) };
}

function functionSubject({ name }: NamedFunction): Subject {
  return { ...subjectAt(name), kind: "function", name: name.text };
}

function byPlace(a: FileChange | Bridged | Subject, b: FileChange | Bridged | Subject): number {
  if (a.path !== b.path) return a.path < b.path ? -1 : 1;
  return "line" in a && "line" in b ? a.line - b.line || a.column - b.column : 0;
}
