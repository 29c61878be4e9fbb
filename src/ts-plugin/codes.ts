/** The numbers of our diagnostics, and whether the editor knows that they have fixes. */
import type { ClassicTypeScript } from "../compiler/classic.ts";
import { memoize } from "../compiler/memoize.ts";
import type { ts } from "../compiler/syntax.ts";

/** tsserver wants a number. These lie outside the ranges that TypeScript uses. */
export const findingCode = 770001;
export const configurationCode = 770002;

/**
 * Editors ask for the fixes only of codes in tsserver's global list, which no plugin's service can answer for. The
 * function that adds to it is internal.
 */
export const announceFixes = memoize((typescript: ClassicTypeScript) => {
  const { codefix } = typescript as { codefix?: { registerCodeFix?(registration: object): void } };
  codefix?.registerCodeFix?.({ errorCodes: [findingCode], getCodeActions: () => undefined });
});

export interface Editor {
  /** Whether it has read the list since our code is in it, or has asked for a fix of ours anyway. */
  asksForFixes: boolean;
}

/** VS Code reads that list once for a window, which may have been from an earlier tsserver or before we were loaded. */
export function editorOf(session: ts.server.Session | undefined): Editor {
  return session ? watched(session) : { asksForFixes: true };
}

const watched = memoize((session: object): Editor => {
  const server = session as { getSupportedCodeFixes?: (request: unknown) => unknown };
  const answer = server.getSupportedCodeFixes?.bind(server);
  const editor = { asksForFixes: answer === undefined };
  if (answer) {
    server.getSupportedCodeFixes = (request) => {
      editor.asksForFixes = true;
      return answer(request);
    };
  }
  return editor;
});
