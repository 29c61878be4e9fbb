/** TypeScript's language service, with our answers added after its own. */
import type { ClassicTypeScript } from "../compiler/classic.ts";
import type { ts } from "../compiler/syntax.ts";
import { squigglesIn } from "../engine/editor/diagnostics.ts";
import { asMarkdown, hoverAt } from "../engine/editor/hover.ts";
import { inlayHintsIn } from "../engine/editor/inlay-hints.ts";
import { actionsOf } from "./actions.ts";
import { editorOf } from "./codes.ts";
import { toDiagnostic } from "./diagnostics.ts";
import type { PluginProject } from "./project.ts";

export function decorate(
  typescript: ClassicTypeScript,
  { languageService: service, session }: ts.server.PluginCreateInfo,
  project: PluginProject,
): ts.LanguageService {
  const diagnose = (path: string, wantsHints: boolean): ts.DiagnosticWithLocation[] =>
    project.ask(path, "run the rules", (view) =>
      squigglesIn(view)
        .filter(({ severity }) => (severity === "hint") === wantsHints)
        .map((squiggle) => toDiagnostic(typescript, view.file, squiggle)),
    ) ?? [];

  return {
    ...service,
    ...actionsOf(service, project, editorOf(session)),

    getSemanticDiagnostics: (path) => [...service.getSemanticDiagnostics(path), ...diagnose(path, false)],

    getSuggestionDiagnostics: (path) => [...service.getSuggestionDiagnostics(path), ...diagnose(path, true)],

    getQuickInfoAtPosition(path, position, ...rest) {
      const info = service.getQuickInfoAtPosition(path, position, ...rest);
      const line = info && project.ask(path, "answer a hover", (view) => hoverAt(view, position));
      if (!info || !line) return info;
      const { documentation = [] } = info;
      const text = (documentation.length > 0 ? "\n\n" : "") + asMarkdown(line);
      return { ...info, documentation: [...documentation, { kind: "text", text }] };
    },

    provideInlayHints(path, span, ...rest) {
      const theirs = service.provideInlayHints(path, span, ...rest);
      const hints = project.ask(path, "find inlay hints", (view) =>
        view.config.inlayHints ? inlayHintsIn(view, { start: span.start, end: span.start + span.length }) : [],
      );
      const kind = typescript.InlayHintKind.Type;
      const ours = hints?.map(({ position, label }) => ({ position, text: label, kind, whitespaceBefore: true }));
      return [...theirs, ...(ours ?? [])];
    },
  };
}
