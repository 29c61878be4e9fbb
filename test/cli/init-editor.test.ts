import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { planEditorSettings } from "../../src/cli/init/editor-setup.ts";
import { temporaryFolder } from "../support/folder.ts";

function planIn(files, version = "6.0.3") {
  const folder = temporaryFolder({ ".git/HEAD": "", "app/node_modules/typescript/lib/tsserver.js": "", ...files });
  const { changes, advice } = planEditorSettings(join(folder, "app/tsconfig.json"), version);
  return { texts: changes.map(({ after }) => after), advice: advice.join("\n") };
}

describe("init's settings for VS Code", () => {
  it("are written where the project has a .vscode folder, with the path from there", () => {
    expect(planIn({ ".vscode/launch.json": "{}" }).texts).toEqual([
      '{\n  "js/ts.tsdk.path": "app/node_modules/typescript/lib",\n  "js/ts.tsdk.promptToUseWorkspaceVersion": true\n}\n',
    ]);
  });

  it("keep comments, and what is set under a deprecated name", () => {
    const { texts } = planIn({ ".vscode/settings.json": '{\n\t"typescript.tsdk": "own", // ours\n}\n' });
    expect(texts).toEqual([
      '{\n\t"typescript.tsdk": "own", // ours\n\t"js/ts.tsdk.promptToUseWorkspaceVersion": true,\n}\n',
    ]);
    expect(planIn({ ".vscode/settings.json": texts[0] }).texts).toEqual([]);
  });

  it.each([
    ["there is no such folder", {}],
    ["the settings are broken", { ".vscode/settings.json": '{ "a": ' }],
  ])("are only printed where %s", (_title, files) => {
    expect(planIn(files)).toEqual({ texts: [], advice: expect.stringContaining('"js/ts.tsdk.path"') });
  });

  it("are left out on TypeScript 7, where only the extension helps", () => {
    const { texts, advice } = planIn({ ".vscode/settings.json": "{}" }, "7.1.2");
    expect(texts).toEqual([]);
    expect(advice).toContain("code --install-extension resultwise.vsix");
    expect(advice).not.toContain("tsdk");
  });
});
