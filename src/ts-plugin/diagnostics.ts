import type { ClassicTypeScript } from "../compiler/classic.ts";
import type { ts } from "../compiler/syntax.ts";
import { source, type Squiggle } from "../engine/editor/diagnostics.ts";
import { rulePagePath } from "../engine/rule-pages.ts";
import { configurationCode, findingCode } from "./codes.ts";

/** tsserver's code is a number with no link, so the rule ends the message, and its page is the last related place. */
export function toDiagnostic(
  typescript: ClassicTypeScript,
  file: ts.SourceFile,
  { start, end, severity, message, rule, related }: Squiggle,
): ts.DiagnosticWithLocation {
  const { Error, Warning, Suggestion, Message } = typescript.DiagnosticCategory;
  const category = { error: Error, warn: Warning, hint: Suggestion }[severity];
  const place = { file, start, length: end - start, category, source };
  if (rule === undefined) return { ...place, code: configurationCode, messageText: message };

  // Only its name and its line starts are read.
  const page = typescript.createSourceFile(rulePagePath(rule), "", typescript.ScriptTarget.Latest);
  const steps = [...related, { file: page, start: 0, end: 0, message: "The rule's page" }];
  return {
    ...place,
    code: findingCode,
    messageText: `${message} (${rule})`,
    relatedInformation: steps.map((step) => ({
      file: step.file,
      start: step.start,
      length: step.end - step.start,
      messageText: step.message,
      category: Message,
      code: findingCode,
    })),
  };
}
