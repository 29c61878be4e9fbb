/** TypeScript's language service, with our answers added after its own. */
import type { ClassicTypeScript } from "../compiler/classic.ts";
import { memoize } from "../compiler/memoize.ts";
import type { Range, ts } from "../compiler/syntax.ts";
import type { Edit } from "../edits/edit.ts";
import { source, squigglesIn } from "../engine/editor/diagnostics.ts";
import { finish, fixAll, isFixAllKey } from "../engine/editor/fix-all.ts";
import { asMarkdown, hoverAt } from "../engine/editor/hover.ts";
import { keyOf, quickFixesAt } from "../engine/editor/quick-fixes.ts";
import { applyRefactor, refactorKind, refactorsAt } from "../engine/editor/refactors.ts";
import type { PluginProject } from "./project.ts";

/** tsserver wants a number. These lie outside the ranges that TypeScript uses. */
const findingCode = 770001;
const configurationCode = 770002;

const refactorGroup = "resultwise";

/**
 * Editors ask for the fixes only of codes in tsserver's global list, which no plugin's service can answer for. The
 * function that adds to it is internal.
 */
export const announceFixes = memoize((typescript: ClassicTypeScript) => {
  const { codefix } = typescript as { codefix?: { registerCodeFix?(registration: object): void } };
  codefix?.registerCodeFix?.({ errorCodes: [findingCode], getCodeActions: () => undefined });
});

export function decorate(
  { DiagnosticCategory }: ClassicTypeScript,
  service: ts.LanguageService,
  project: PluginProject,
): ts.LanguageService {
  return {
    ...service,

    getSemanticDiagnostics(path) {
      const theirs = service.getSemanticDiagnostics(path);
      const ours = project.ask(path, "run the rules", (view) =>
        squigglesIn(view).map(({ start, end, severity, message, rule }) => ({
          file: view.file,
          start,
          length: end - start,
          messageText: message,
          category: severity === "error" ? DiagnosticCategory.Error : DiagnosticCategory.Warning,
          code: rule === undefined ? configurationCode : findingCode,
          source,
        })),
      );
      return [...theirs, ...(ours ?? [])];
    },

    getSupportedCodeFixes: (path) => [...new Set([...service.getSupportedCodeFixes(path), String(findingCode)])],

    getCodeFixesAtPosition(path, start, end, codes, ...rest) {
      const theirCodes = codes.filter((code) => code !== findingCode);
      const theirs = service.getCodeFixesAtPosition(path, start, end, theirCodes, ...rest);
      if (!codes.includes(findingCode)) return theirs;
      const ours = project.ask(path, "find quick fixes", (view) =>
        quickFixesAt(view, { start, end }).map((fix) => ({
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
      const offers = project.ask(path, "find refactors", (view) => refactorsAt(view, toRange(selection), [kind ?? ""]));
      if (!offers?.length) return theirs;
      const actions = offers.map(({ name, title }) => ({ name, description: title, kind: refactorKind(name) }));
      return [...theirs, { name: refactorGroup, description: "Rewrite with Result", actions }];
    },

    getEditsForRefactor(path, format, selection, group, name, ...rest) {
      if (group !== refactorGroup) return service.getEditsForRefactor(path, format, selection, group, name, ...rest);
      const outcome = project.ask(path, `apply ${name}`, (view) => applyRefactor(view, toRange(selection), name));
      if (!outcome || "refusal" in outcome) return { edits: [], notApplicableReason: outcome?.refusal };
      return { edits: [...outcome.changes].map(([changed, edits]) => fileChanges(changed, edits)) };
    },

    getQuickInfoAtPosition(path, position, ...rest) {
      const info = service.getQuickInfoAtPosition(path, position, ...rest);
      const line = info && project.ask(path, "answer a hover", (view) => hoverAt(view, position));
      if (!info || !line) return info;
      const { documentation = [] } = info;
      const text = (documentation.length > 0 ? "\n\n" : "") + asMarkdown(line);
      return { ...info, documentation: [...documentation, { kind: "text", text }] };
    },
  };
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
