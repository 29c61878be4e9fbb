import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { pluginSwitch } from "../../src/ts-plugin/switch.ts";
import {
  dropsOne,
  dropsThree,
  editorProject,
  leaksAndAsserts,
  parses,
  parsesTwice,
  store,
  tsconfigWith,
} from "../support/editor-project.ts";
import { writeFiles } from "../support/folder.ts";
import { startTsserver } from "../support/tsserver.ts";

const main = "src/main.ts";
const dependency = "node_modules/dependency/index.ts";

describe.each([
  // Before 5.5, tsserver takes only a package's own name for that of a plugin.
  ["typescript-5.4", "resultwise"],
  ["typescript", "resultwise/ts-plugin"],
])("the plugin in the tsserver of %s, as %s", (typescript, name) => {
  let folder, server;
  beforeAll(() => {
    folder = editorProject(typescript, {
      "tsconfig.json": tsconfigWith({ name }),
      [dependency]: `${store}save();`,
    });
    server = startTsserver(folder);
  });
  afterAll(() => server.stop());

  async function diagnose(text) {
    await server.open(main, text);
    return server.diagnostics(main);
  }
  async function fixNamed(diagnostic, id) {
    return (await server.fixes(main, diagnostic)).find(({ fixName }) => fixName.endsWith(`/${id}`));
  }
  async function fixAll(diagnostic, id) {
    const { fixId } = id ? await fixNamed(diagnostic, id) : (await server.fixes(main, diagnostic))[0];
    const scope = { type: "file", args: { file: join(folder, main) } };
    await server.apply((await server.request("getCombinedCodeFix", { scope, fixId })).changes);
  }
  async function refactor(name, snippet, action) {
    const place = server.at(name, snippet);
    const offered = await server.request("getApplicableRefactors", { ...place, kind: "refactor.rewrite.resultwise" });
    expect(offered.flatMap(({ actions }) => actions.map((each) => each.name))).toContain(action);
    const { edits } = await server.request("getEditsForRefactor", { ...place, refactor: "resultwise", action });
    await server.apply(edits);
  }
  async function configure(entry) {
    writeFiles(folder, { "tsconfig.json": tsconfigWith(entry && { name, ...entry }) });
    server.send("reloadProjects");
    return diagnose(`${dropsOne}export const wrong: string = 1;`);
  }

  it("offers its fixes as refactors until the editor knows that it has fixes, and then not twice", async () => {
    await diagnose(dropsOne);
    const place = server.at(main, "ave();");
    const offered = async () =>
      (await server.request("getApplicableRefactors", place))
        .filter((group) => group.name.startsWith("resultwise"))
        .flatMap((group) => group.actions.map((action) => ({ ...action, group: group.name })));
    const standIns = await offered();
    expect(standIns.map(({ kind }) => kind)).toEqual(["quickfix", "quickfix", "quickfix"]);
    const { group, name: action } = standIns.find(({ description }) => description === "Discard the Result with void");
    await server.apply((await server.request("getEditsForRefactor", { ...place, refactor: group, action })).edits);
    expect(server.text(main)).toContain("void save()");

    await diagnose(dropsOne);
    await server.request("getSupportedCodeFixes");
    expect(await offered()).toEqual([]);
  });

  it("leads along the way of a throw and to the rule's page, and gives a defect as a suggestion", async () => {
    const [found, ...others] = await diagnose(leaksAndAsserts);
    expect(others).toEqual([]);
    expect(found.relatedInformation.slice(-2).map(({ span }) => span.file)).toEqual([
      join(folder, "src/read.ts"),
      join(folder, "node_modules/resultwise/docs/rules/wrap-throwing-call.md"),
    ]);
    const [hint] = await server.request("suggestionDiagnosticsSync", { file: join(folder, main) });
    expect(hint).toMatchObject({ source: "resultwise", category: "suggestion", start: { line: 7 } });
    expect(await fixNamed(hint, "wrap")).toBeDefined();
  });

  it("says why a refactor is refused, in a menu that the user has opened", async () => {
    await server.request("configure", { preferences: { provideRefactorNotApplicableReason: true } });
    await diagnose(dropsOne);
    const request = { ...server.at(main, "ave();"), kind: "refactor.rewrite.resultwise.wrap-call" };
    expect(await server.request("getApplicableRefactors", request)).toEqual([]);
    expect(await server.request("getApplicableRefactors", { ...request, triggerReason: "invoked" })).toMatchObject([
      { actions: [{ notApplicableReason: "This is a Result already." }] },
    ]);
  });

  it("reports a finding beside TypeScript's error, and fixes both", async () => {
    const [theirs, ours] = await diagnose(`${dropsOne}export const error = new SaveError();\n`);
    expect(ours).toMatchObject({
      source: "resultwise",
      category: "error",
      text: expect.stringMatching(/\(no-floating-result\)$/),
      start: { line: 2, offset: 1 },
      end: { line: 2, offset: 7 },
    });
    expect(await server.request("getSupportedCodeFixes")).toContain(String(ours.code));
    expect((await server.fixes(main, theirs))[0].fixName).toBe("import");
    await server.apply((await fixNamed(ours, "discard")).changes);
    expect(server.text(main)).toContain("\nvoid save();\n");
    expect(await server.diagnostics(main)).toMatchObject([{ code: theirs.code }]);
  });

  it("follows an unsaved edit in another file", async () => {
    expect(await diagnose(dropsOne)).toHaveLength(1);
    await server.open("src/store.ts", "export function save(): void {}");
    expect(await server.diagnostics(main)).toEqual([]);
    await server.open("src/store.ts", store);
    expect(await server.diagnostics(main)).toHaveLength(1);
  });

  it("fixes all in a file, with names that do not clash", async () => {
    const found = await diagnose(dropsThree);
    expect(found).toHaveLength(3);
    await fixAll(found[0], "propagate");
    expect(server.text(main).match(/= save\(\)/g)).toHaveLength(3);
    expect(await server.diagnostics(main)).toEqual([]);
  });

  it("wraps all throwing calls with one import, keeping a byte-order mark and CRLF", async () => {
    const found = await diagnose(`\uFEFF${parsesTwice.replaceAll("\n", "\r\n")}`);
    expect(found.map(({ text }) => /\((\S+)\)$/.exec(text)[1])).toEqual(["wrap-throwing-call", "wrap-throwing-call"]);
    await fixAll(found[0]);
    expect(server.text(main)).toMatch(/^\uFEFFimport \{ Result, toError \} from "resultwise";\r\ndeclare/);
    expect(server.text(main)).not.toMatch(/(?<!\r)\n/);
    expect(await server.diagnostics(main)).toEqual([]);
  });

  it("disables a rule for one line", async () => {
    const [, second] = await diagnose(dropsThree);
    await server.apply((await fixNamed(second, "disable-line")).changes);
    expect((await server.diagnostics(main)).map(({ start }) => start.line)).toEqual([4, 10]);
  });

  it("adds what a function can throw to its hover", async () => {
    await diagnose(parses);
    const { displayString, documentation } = await server.request("quickinfo", server.at(main, "__read__"));
    expect(displayString).toBe("function __read__(text: string): unknown");
    expect(documentation).toBe("Reads it.\n\nCan throw SyntaxError (\\_\\_read\\_\\_ → JSON.parse).");
  });

  it("wraps a call that no rule reports", async () => {
    expect(await diagnose(parses)).toEqual([]);
    await refactor(main, "parse(", "wrap-call");
    expect(server.text(main)).toContain("Result.try(() => JSON.parse(text)");
    expect(await server.diagnostics(main)).toEqual([]);
  });

  it("applies a refactor that also changes a file that is not open", async () => {
    await server.open("src/half.ts");
    await refactor("src/half.ts", "half", "convert-function");
    expect(server.text("src/half.ts")).toContain("return err(");
    expect(server.text("src/quarter.ts")).toContain("half(2).orThrow()");
    expect(await server.diagnostics("src/quarter.ts")).toEqual([]);
  });

  it("answers at every stage of typing a file, and logs no fault", async () => {
    const fixCounts = [];
    for (let length = 100; length < dropsThree.length; length += 17) {
      const text = dropsThree.slice(0, length);
      const found = await diagnose(`const wrong: string = 1;\n${text}`);
      expect(found.map(({ code }) => code)).toContain(2322);
      for (const each of found.filter(({ source }) => source)) fixCounts.push((await server.fixes(main, each)).length);
    }
    expect(fixCounts.length).toBeGreaterThan(5);
    expect(fixCounts).not.toContain(0);
    expect(server.log()).not.toContain("resultwise: ");
  });

  it("gives up a cancelled request, and answers the next in full", async () => {
    await diagnose(dropsOne);
    await server.open(main, dropsThree);
    await new Promise((resolve) => setTimeout(resolve, 25));
    server.cancelNextRequest();
    expect(await server.diagnostics(main)).toEqual({ canceled: true });
    expect(await server.diagnostics(main)).toHaveLength(3);
  });

  it("leaves a dependency's source alone", async () => {
    await diagnose('import "dependency";');
    await server.open(dependency);
    expect((await server.request("projectInfo", server.at(dependency, "save"))).configFileName).toMatch(
      /tsconfig.json$/,
    );
    expect(await server.diagnostics(dependency)).toEqual([]);
  });

  it("follows a changed tsconfig, and shows each finding once", async () => {
    expect(await configure({ rules: { "no-floating-result": "warn" } })).toMatchObject([
      { code: 2322 },
      { source: "resultwise", category: "warning" },
    ]);
  });

  it("names a bad option, logs it, and goes on with the defaults", async () => {
    expect(await configure({ preset: "strcit" })).toMatchObject([
      { code: 2322 },
      { category: "warning", text: expect.stringContaining('unknown preset "strcit"') },
      { text: expect.stringContaining("no-floating-result") },
    ]);
    expect(server.log()).toMatch(/resultwise: .*tsconfig\.json names the unknown preset "strcit"/);
  });

  it("gives inlay hints where its entry asks for them", async () => {
    const hints = async () => (
      await diagnose(parses),
      server.request("provideInlayHints", { file: join(folder, main), start: 0, length: parses.length })
    );
    expect(await hints()).toEqual([]);
    await configure({ inlayHints: true });
    expect(await hints()).toMatchObject([{ text: "throws SyntaxError", position: { line: 3, offset: 26 } }]);
  });

  it("is silent while the editor has it switched off, and then reads its entry again", async () => {
    const turn = (position) =>
      server.request("configurePlugin", { pluginName: name, configuration: pluginSwitch[position] });
    await turn("off");
    expect(await configure({ rules: { "no-floating-result": "warn" } })).toMatchObject([{ code: 2322 }]);
    await diagnose(parses);
    expect((await server.request("quickinfo", server.at(main, "__read__"))).documentation).toBe("Reads it.");
    const request = { ...server.at(main, "parse("), kind: "refactor.rewrite.resultwise" };
    expect(await server.request("getApplicableRefactors", request)).toEqual([]);
    await turn("on");
    expect(await diagnose(dropsOne)).toMatchObject([{ source: "resultwise", category: "warning" }]);
  });

  it('keeps the hover with "diagnostics": false, and nothing once its entry is gone', async () => {
    const hover = async () => (await diagnose(parses), server.request("quickinfo", server.at(main, "__read__")));
    expect(await configure({ diagnostics: false })).toMatchObject([{ code: 2322 }]);
    expect((await hover()).documentation).toContain("Can throw");
    expect(await configure(null)).toMatchObject([{ code: 2322 }]);
    expect((await hover()).documentation).toBe("Reads it.");
  });
});
