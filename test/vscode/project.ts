import { tsconfigWith } from "../support/editor-project.ts";

export const settingsFile = "src/settings.ts";

/** One call in it can throw, two steps away. The call is at line 5, column 20. */
export const files = {
  "package.json": { type: "module" },
  "tsconfig.json": tsconfigWith(),
  [settingsFile]: `import { err, ok, type Result } from "resultwise";
import { parseSettings, type Settings } from "./parse";

export function loadSettings(text: string): Result<Settings, Error> {
  const settings = parseSettings(text);
  if (settings.port < 1024) return err(new Error("The port is reserved"));
  return ok(settings);
}
`,
  "src/parse.ts": `export interface Settings {
  port: number;
}

export function parseSettings(text: string): Settings {
  return JSON.parse(text);
}
`,
};

export const wrapTitle = "Wrap the call and return its error";
export const wrapped = "const settingsResult = Result.try(() => parseSettings(text), toError);";
