import { describeThrowsAt } from "../../analysis/throws/hover.ts";
import { attempt, contextOf, type View } from "./view.ts";

/** What the function named at a position can throw, as plain text. */
export function hoverAt(view: View, position: number): string | undefined {
  const task = `find what can throw in ${view.file.fileName}`;
  return attempt(view.host, task, () => describeThrowsAt(contextOf(view), position));
}

/** Names such as `__parse__` and `<anonymous>` must show as they are written. */
export function asMarkdown(text: string): string {
  return text.replace(/[\\`*_<[\]&~$]/g, "\\$&");
}
