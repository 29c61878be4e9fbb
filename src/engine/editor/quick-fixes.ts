import { memoize } from "../../compiler/memoize.ts";
import type { Range } from "../../compiler/syntax.ts";
import type { Fix } from "../../edits/edit.ts";
import type { Diagnostic } from "../lint.ts";
import { findingsIn } from "./diagnostics.ts";
import { disableForLine } from "./disable-line.ts";
import { attempt, type View } from "./view.ts";

export interface QuickFix extends Fix {
  readonly finding: Diagnostic;
  /** Where the file has more findings of the rule: the menu entry that fixes them all, and its key for `fixAll`. */
  readonly all?: { readonly title: string; readonly key: string };
}

/** A selection of a whole file must not build thousands of fixes for a menu that nobody could read. */
const mostFindings = 20;

/** The fixes of the findings that a range touches, or only of those that it is exactly, as when a squiggle is named. */
export function quickFixesAt(view: View, { start, end }: Range): QuickFix[] {
  const findings = findingsIn(view);
  const touched = findings.filter((each) => each.start <= end && start <= each.end);
  const exact = touched.filter((each) => each.start === start && each.end === end);
  return (exact.length > 0 ? exact : touched).slice(0, mostFindings).flatMap((finding): QuickFix[] => {
    const hasPeers = findings.some((each) => each !== finding && each.rule === finding.rule);
    const fixes = fixesOf(view, finding).map((fix) => ({
      ...fix,
      finding,
      ...(hasPeers && { all: { title: `${fix.title} (all in this file)`, key: keyOf(finding, fix) } }),
    }));
    return [...fixes, { ...disableForLine(view.file, finding), finding }];
  });
}

const built = memoize<Diagnostic, { fixes?: readonly Fix[] }>(() => ({}));

export function fixesOf({ host, file }: View, finding: Diagnostic): readonly Fix[] {
  host.throwIfCancelled();
  return (built(finding).fixes ??=
    attempt(host, `build the fixes of ${finding.rule} in ${file.fileName}`, () => finding.fixes()) ?? []);
}

/** Names every fix of this kind for this rule. */
export function keyOf({ rule }: Diagnostic, { id }: Fix): string {
  return `resultwise/${rule}/${id}`;
}
