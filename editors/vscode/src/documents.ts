import type * as vscode from "vscode";

export const selector = ["typescript", "typescriptreact", "javascript", "javascriptreact"].map((language) => ({
  scheme: "file",
  language,
}));

export function isScript({ uri, languageId }: vscode.TextDocument): boolean {
  return selector.some(({ scheme, language }) => scheme === uri.scheme && language === languageId);
}
