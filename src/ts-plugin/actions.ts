/** Quick fixes, fix-all and refactors, in tsserver's terms. */
import type { Range, ts } from "../compiler/syntax.ts";
import type { Edit } from "../edits/edit.ts";
import { finish, fixAll, isFixAllKey } from "../engine/editor/fix-all.ts";
import { keyOf, type QuickFix, quickFixesAt } from "../engine/editor/quick-fixes.ts";
import { applyRefactor, checkedAhead, type Outcome, refactorKind, refactorsAt } from "../engine/editor/refactors.ts";
import type { View } from "../engine/editor/view.ts";
import { type Editor, findingCode } from "./codes.ts";
import type { PluginProject } from "./project.ts";

const refactorGroup = "resultwise";

/** Quick fixes for an editor that will not ask for them. VS Code files a refactor under the kind that it names. */
const standInGroup = "resultwise-fixes";

export function actionsOf(
  service: ts.LanguageService,
  project: PluginProject,
  editor: Editor,
): Partial<ts.LanguageService> {
  return {
    getSupportedCodeFixes: (path) => [...new Set([...service.getSupportedCodeFixes(path), String(findingCode)])],

    getCodeFixesAtPosition(path, start, end, codes, ...rest) {
      const theirCodes = codes.filter((code) => code !== findingCode);
      const theirs = service.getCodeFixesAtPosition(path, start, end, theirCodes, ...rest);
      if (!codes.includes(findingCode)) return theirs;
      editor.asksForFixes = true;
      const ours = project.ask(path, "find quick fixes", (view) =>
        menuAt(view, { start, end }).map((fix) => ({
          fixName: keyOf(fix.finding, fix),
          description: fix.title,
          changes: [fileChanges(path, fix.edits)],
          ...(fix.all && { fixId: fix.all.key, fixAllDescription: fix.all.title }),
        })),
      );
      return [...theirs, ...(ours ?? [])];
    },

    getCombinedCodeFix(scope, fixId, ...rest) {
      if (!isFixAllKey(fixId)) return service.getCombinedCodeFix(scope, fixId, ...rest);
      const edits = project.ask(scope.fileName, "fix all", (view) => finish(fixAll(view, fixId))) ?? [];
      return { changes: edits.length > 0 ? [fileChanges(scope.fileName, edits)] : [] };
    },

    getApplicableRefactors(path, selection, preferences, trigger, kind, ...rest) {
      const theirs = service.getApplicableRefactors(path, selection, preferences, trigger, kind, ...rest);
      const range = toRange(selection);
      const withRefusals = trigger === "invoked" && preferences?.provideRefactorNotApplicableReason;
      const ours = project.ask(path, "find refactors", (view) => [
        { name: standInGroup, description: "Fix", actions: editor.asksForFixes || kind ? [] : standIns(view, range) },
        { name: refactorGroup, description: "Rewrite with Result", actions: rewrites(view, range, kind, withRefusals) },
      ]);
      return [...theirs, ...(ours ?? []).filter(({ actions }) => actions.length > 0)];
    },

    getEditsForRefactor(path, format, selection, group, name, ...rest) {
      if (group !== refactorGroup && group !== standInGroup)
        return service.getEditsForRefactor(path, format, selection, group, name, ...rest);
      const apply = group === refactorGroup ? applyRefactor : applyStandIn;
      const outcome = project.ask(path, `apply ${name}`, (view) => apply(view, toRange(selection), name));
      if (!outcome || "refusal" in outcome) return { edits: [], notApplicableReason: outcome?.refusal };
      return { edits: [...outcome.changes].map(([changed, edits]) => fileChanges(changed, edits)) };
    },
  };
}

function menuAt(view: View, selection: Range): QuickFix[] {
  const { fixes, disables } = quickFixesAt(view, selection);
  return [...fixes, ...disables];
}

function rewrites(view: View, selection: Range, kind?: string, withRefusals?: boolean): ts.RefactorActionInfo[] {
  return refactorsAt(view, selection, { only: kind ? [kind] : undefined, withRefusals })
    .map((entry) => (withRefusals ? checkedAhead(view, selection, entry) : entry))
    .map(({ name, title, refusal }) => ({
      name,
      description: title,
      kind: refactorKind(name),
      notApplicableReason: refusal,
    }));
}

function standIns(view: View, selection: Range): ts.RefactorActionInfo[] {
  return menuAt(view, selection).map(({ title }) => ({ name: title, description: title, kind: "quickfix" }));
}

function applyStandIn(view: View, selection: Range, title: string): Outcome {
  const fix = menuAt(view, selection).find((each) => each.title === title);
  return fix ? { changes: new Map([[view.file.fileName, fix.edits]]) } : { refusal: "This fix no longer applies." };
}

function toRange(selection: number | ts.TextRange): Range {
  if (typeof selection === "number") return { start: selection, end: selection };
  return { start: Math.min(selection.pos, selection.end), end: Math.max(selection.pos, selection.end) };
}

function fileChanges(fileName: string, edits: readonly Edit[]): ts.FileTextChanges {
  return {
    fileName,
    textChanges: edits.map(({ start, end, text }) => ({ span: { start, length: end - start }, newText: text })),
  };
}
