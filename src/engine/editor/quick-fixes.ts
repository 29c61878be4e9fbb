import { memoize } from "../../compiler/memoize.ts";
import type { Range } from "../../compiler/syntax.ts";
import { type Edit, type Fix, normalise } from "../../edits/edit.ts";
import type { Diagnostic } from "../lint.ts";
import { findingsIn } from "./diagnostics.ts";
import { disableForLine } from "./disable-line.ts";
import { attempt, type View } from "./view.ts";

export interface QuickFix extends Fix {
  readonly finding: Diagnostic;
  /** Whether it is the menu's best, which an editor's "auto fix" key applies. */
  readonly isPreferred: boolean;
  /** Where the file has more such findings: the menu entry that fixes them all, and its key for `fixAll`. */
  readonly all?: { readonly title: string; readonly key: string };
}

export interface Menu {
  /** Best first. */
  readonly fixes: readonly QuickFix[];
  /** "Disable … for this line", which belongs below everything else. */
  readonly disables: readonly QuickFix[];
}

/** A selection of a whole file must not build thousands of fixes for a menu that nobody could read. */
const mostFindings = 20;

export function quickFixesAt(view: View, selection: Range): Menu {
  const findings = findingsMeantBy(view, selection).slice(0, mostFindings);
  const fixes = findings.flatMap((finding) => fixesOf(view, finding).map((fix) => entryOf(view, finding, fix)));
  const disables = findings.map((finding) => ({ ...disableForLine(view.file, finding), finding, isPreferred: false }));
  return {
    fixes: distinct(fixes).map((fix, index) => ({ ...fix, isPreferred: index === 0 })),
    disables: distinct(disables),
  };
}

/** The finding that a range is exactly, or those that it touches, innermost first, or those of a bare cursor's line. */
function findingsMeantBy(view: View, { start, end }: Range): Diagnostic[] {
  const findings = findingsIn(view);
  const touched = findings.filter((each) => each.start <= end && start <= each.end);
  const exact = touched.filter((each) => each.start === start && each.end === end);
  if (exact.length > 0) return exact;
  const meant =
    touched.length > 0 || start < end ? touched : findings.filter((each) => onOneLine(view, each.start, start));
  return meant.sort((a, b) => Number(a.isHint ?? false) - Number(b.isHint ?? false) || a.end - b.end);
}

function onOneLine({ file }: View, a: number, b: number): boolean {
  return file.getLineAndCharacterOfPosition(a).line === file.getLineAndCharacterOfPosition(b).line;
}

function entryOf(view: View, finding: Diagnostic, fix: Fix): QuickFix {
  const peers = findingsIn(view).filter((each) => each !== finding && each.rule === finding.rule);
  const title = menuTitle(fix.title);
  const neighbours = peers.filter((each) => onOneLine(view, each.start, finding.start));
  // One fix may serve several findings, as one `try` around a function's calls does.
  const isShared = (other: Diagnostic): boolean =>
    fixesOf(view, other).some(({ edits }) => sameEdits(edits, fix.edits));
  const isAmbiguous = neighbours.length > 0 && !isShared(neighbours[0] as Diagnostic);
  // Fix-all leaves hints alone, since they fail no check.
  const failing = finding.isHint ? [] : peers.filter(({ isHint }) => !isHint);
  const adjacent = [
    failing.findLast(({ start }) => start < finding.start),
    failing.find(({ start }) => start >= finding.start),
  ];
  const hasPeers = failing.length > 0 && !adjacent.some((peer) => peer && isShared(peer));
  return {
    ...fix,
    title: isAmbiguous ? `${title}: ${excerptOf(view, finding)}` : title,
    finding,
    isPreferred: false,
    ...(hasPeers && { all: { title: `${title} (all in this file)`, key: keyOf(finding, fix) } }),
  };
}

/** A menu shows no Markdown. */
export function menuTitle(title: string): string {
  return title.replaceAll("`", "");
}

const longestExcerpt = 30;

function excerptOf({ file }: View, { start, end }: Range): string {
  const characters = [...file.text.slice(start, end).replace(/\s+/g, " ")];
  return characters.slice(0, longestExcerpt).join("") + (characters.length > longestExcerpt ? "…" : "");
}

function distinct(fixes: readonly QuickFix[]): QuickFix[] {
  const isTwin = (a: Fix, b: Fix): boolean => a.title === b.title || sameEdits(a.edits, b.edits);
  return fixes.filter((fix, index) => !fixes.slice(0, index).some((earlier) => isTwin(earlier, fix)));
}

export function sameEdits(a: readonly Edit[], b: readonly Edit[]): boolean {
  const written = (edits: readonly Edit[]): string =>
    JSON.stringify(normalise(edits).map(({ start, end, text }) => [start, end, text]));
  return written(a) === written(b);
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
