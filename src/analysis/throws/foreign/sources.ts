/** The failures that are known of a function without reading its code: from a row of data, a tag or a setting. */
import { relative } from "node:path";
import type { Node } from "../../../compiler/syntax.ts";
import type { Invocation } from "../../../syntax/calls.ts";
import { isTestFile } from "../../../syntax/file-kind.ts";
import type { Analysis } from "../../results/analysis.ts";
import type { Callee } from "../callee.ts";
import { isHazard, type Source } from "../hazard.ts";
import { catalogued } from "./built-ins.ts";
import { optsOut } from "./options.ts";
import { packageRow } from "./packages/index.ts";
import { rejectionsOf } from "./promises.ts";
import { sourcesOfRow } from "./row.ts";
import { declaredSources } from "./tags.ts";

/** For the function at `name`: in one call, or else in any. */
export function foreignSources(analysis: Analysis, callee: Callee, name: Node, call?: Invocation): Source[] {
  if (callee.isTrusted || callee.inLibrary) return [];
  const sources = knownSources(analysis, callee, name, call);
  if (sources.length === 0 || !call) return sources;
  return optsOut(call) ? [] : isInTest(analysis, call) ? sources.map(asDefect) : sources;
}

/** A failure in a test should fail the test. That is also how the runner's own `expect` works. */
function isInTest({ program }: Analysis, call: Invocation): boolean {
  return isTestFile(relative(program.folder, call.getSourceFile().fileName));
}

function asDefect(source: Source): Source {
  return isHazard(source.from) ? { ...source, from: { ...source.from, kind: "defect" } } : source;
}

/** A setting counts first, then a row, then a tag. What is left of a dependency is its promise. */
function knownSources(analysis: Analysis, callee: Callee, name: Node, call: Invocation | undefined): Source[] {
  const { builtIn, external, declared } = callee;
  const row = builtIn === undefined ? external && packageRow(external) : catalogued(builtIn);
  const isSet = declared.some(({ on }) => !on);
  if (row && !isSet) {
    const sources = sourcesOfRow(analysis, row, call);
    // drizzle's `get` throws with one driver, and gives a promise with another.
    return sources.length === 0 && row.only && call ? rejectionsOf(analysis, callee, call) : sources;
  }
  const said = declaredSources(analysis, callee, name, call);
  return said.length > 0 || !call ? said : rejectionsOf(analysis, callee, call);
}
