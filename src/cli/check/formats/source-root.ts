import { existsSync, realpathSync } from "node:fs";

/** Code hosts read a report's paths from the root of the checkout, wherever in it the command ran. */
export function sourceRoot(): string {
  const checkout = process.env["GITHUB_WORKSPACE"];
  const root = checkout && existsSync(checkout) ? realpathSync.native(checkout) : undefined;
  return root && process.cwd().startsWith(root) ? root : process.cwd();
}
