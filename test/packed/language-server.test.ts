import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { dropsThree, editorProject, parses } from "../support/editor-project.ts";
import { startLanguageServer } from "../support/lsp-client.ts";
import { repository } from "../support/repository.ts";

const main = "src/main.ts";

describe("the plugin behind typescript-language-server", () => {
  let editor;
  beforeAll(async () => {
    const folder = editorProject("typescript");
    const command = [join(repository, "node_modules/typescript-language-server/lib/cli.mjs"), "--stdio"];
    editor = await startLanguageServer(folder, command, {
      initializationOptions: {
        disableAutomaticTypingAcquisition: true,
        tsserver: { useSyntaxServer: "never" },
        // tsserver looks for plugins beside itself, and here it is a link to another place.
        plugins: [{ name: "resultwise/ts-plugin", location: folder }],
      },
    });
    await editor.open(main);
  });
  afterAll(() => editor.stop());

  async function choose(diagnostic, title) {
    const actions = await editor.actions(main, diagnostic.range, { diagnostics: [diagnostic] });
    expect(actions.map((action) => action.title)).toContainEqual(expect.stringMatching(title));
    await editor.perform(actions.find((action) => title.test(action.title)));
  }

  it("shows findings after an edit, and fixes them one by one", async () => {
    await editor.change(main, dropsThree);
    const [first] = await editor.diagnostics(main, 3);
    expect([first.source, editor.text(main, first.range)]).toEqual(["resultwise", "save()"]);
    await choose(first, /^Propagate/);
    await choose((await editor.diagnostics(main, 2))[0], /^Disable/);
    await choose((await editor.diagnostics(main, 1))[0], /void/);
    await editor.diagnostics(main, 0);
    expect(editor.text(main)).toMatch(/= save\(\)[^]*eslint-disable-next-line[^]*void save\(\)/);
  });

  it("fixes all in the file", async () => {
    await editor.change(main, dropsThree);
    await choose((await editor.diagnostics(main, 3))[0], /^Propagate.*all in this file/);
    await editor.diagnostics(main, 0);
    expect(editor.text(main).match(/= save\(\)/g)).toHaveLength(3);
  });

  it("shows the hover line, and applies the wrap refactor", async () => {
    await editor.change(main, parses);
    expect((await editor.hover(main, editor.at(main, "__read__"))).contents.value).toContain("Can throw SyntaxError");
    const [wrap] = await editor.actions(main, editor.at(main, "parse("), {
      only: ["refactor.rewrite.resultwise.wrap-call"],
    });
    await editor.perform(wrap);
    expect(editor.text(main)).toContain("Result.try(() => JSON.parse(text)");
  });
});
