/** Each rule's page of the manual. The package ships them, so a page always matches the version that is installed. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { SetupError } from "../compiler/setup-error.ts";

/** The sources and each bundle lie at their own depth in the package. */
function packageFolder(folder = dirname(fileURLToPath(import.meta.url))): string {
  const isRoot = existsSync(join(folder, "package.json")) || dirname(folder) === folder;
  return isRoot ? folder : packageFolder(dirname(folder));
}

let pagesFolder: string | undefined;

/** `rule` is the name without `resultwise/`. */
export function rulePagePath(rule: string): string {
  pagesFolder ??= join(packageFolder(), "docs", "rules");
  return join(pagesFolder, `${rule}.md`);
}

/** A `file:` address. */
export function rulePageUrl(rule: string): string {
  return pathToFileURL(rulePagePath(rule)).href;
}

/** Markdown. Its links are relative to the page. */
export function rulePageText(rule: string): string {
  const path = rulePagePath(rule);
  if (!existsSync(path)) throw new SetupError(`${path} is missing. Install resultwise again.`);
  return readFileSync(path, "utf8");
}
