import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { source, type Squiggle } from "../engine/editor/diagnostics.ts";
import { rulePageUrl } from "../engine/rule-pages.ts";
import type { Buffers, EditorBuffer } from "./buffers.ts";

const severities = { error: DiagnosticSeverity.Error, warn: DiagnosticSeverity.Warning, hint: DiagnosticSeverity.Hint };

export function toDiagnostic(buffers: Buffers, buffer: EditorBuffer, squiggle: Squiggle): Diagnostic {
  const { severity, rule, message, related } = squiggle;
  const relatedInformation = related.map((step) => {
    const other = buffers.seenFrom(buffer, step.file.fileName, step.file.text);
    return { location: { uri: other.uri, range: other.rangeOf(step) }, message: step.message };
  });
  return {
    range: buffer.rangeOf(squiggle),
    severity: severities[severity],
    source,
    message,
    ...(rule !== undefined && { code: rule, codeDescription: { href: rulePageUrl(rule) } }),
    ...(related.length > 0 && { relatedInformation }),
  };
}
