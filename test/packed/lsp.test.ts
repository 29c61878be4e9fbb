import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes } from "vscode-languageserver/node";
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
import { temporaryFolder, writeFiles } from "../support/folder.ts";
import { startLanguageServer } from "../support/lsp-client.ts";
import { repository } from "../support/repository.ts";

const main = "src/main.ts";
const command = ["node_modules/resultwise/dist/cli/main.mjs", "lsp"];

const nestsChecks = `export function twice() {
  const first = save();
  if (first.ok) {
    const second = save();
    if (second.ok) {
      return save();
    }
    return second;
  }
  return first;
}
`;

describe.each(["typescript-7", "typescript"])("resultwise lsp on %s", (typescript) => {
  let folder, editor;
  beforeAll(async () => {
    folder = editorProject(typescript);
    editor = await startLanguageServer(folder, [...command, "--stdio", `--clientProcessId=${process.pid}`]);
    await editor.open(main);
  });
  afterAll(async () => expect(await editor.stop()).toBe(0));

  async function diagnose(text, count) {
    await editor.change(main, text);
    return editor.diagnostics(main, count);
  }
  const actionNamed = async (name, range, title) =>
    (await editor.actions(name, range)).find((action) => title.test(action.title));
  const refactorAt = async (name, snippet, kind) =>
    (await editor.actions(name, editor.at(name, snippet), { only: [`refactor.rewrite.resultwise.${kind}`] }))[0];

  it("reports a finding in an unsaved buffer, and fixes it", async () => {
    await editor.diagnostics(main, 0);
    const [found] = await diagnose(dropsOne, 1);
    expect(found).toMatchObject({
      source: "resultwise",
      code: "no-floating-result",
      severity: 1,
      message: expect.not.stringContaining("no-floating-result"),
    });
    expect(readFileSync(new URL(found.codeDescription.href), "utf8")).toMatch(/^# no-floating-result/);
    await editor.perform(await actionNamed(main, found.range, /void/));
    expect(editor.text(main)).toBe(dropsOne.replace("\nsave", "\nvoid save"));
    await editor.diagnostics(main, 0);
  });

  it("leads along the way of a throw, and offers to wrap what it only hints at", async () => {
    const [hint, found] = await diagnose(leaksAndAsserts, 2);
    expect([hint.severity, found.severity]).toEqual([4, 1]);
    expect(found.relatedInformation.at(-1)).toMatchObject({
      location: { uri: editor.uriOf("src/read.ts"), range: { start: { line: 0 } } },
      message: expect.stringContaining("SyntaxError"),
    });
    await editor.perform((await editor.actions(main, hint.range))[0]);
    expect(editor.text(main)).toContain("Result.try(() => check(text)");
  });

  it("gives inlay hints only once they are turned on", async () => {
    await diagnose(leaksAndAsserts, 2);
    expect(await editor.inlayHints(main)).toEqual([]);
    const settings = { resultwise: { inlayHints: true } };
    await editor.connection.sendNotification("workspace/didChangeConfiguration", { settings });
    expect(await editor.inlayHints(main)).toMatchObject([
      { position: { line: 7, character: 22 }, label: "throws SyntaxError" },
    ]);
  });

  it("has one menu from anywhere on the line: the best fix first, fix-all above disable, and nothing twice", async () => {
    await diagnose(dropsThree, 3);
    for (const snippet of ["ave();", "  save();"]) {
      const actions = await editor.actions(main, editor.at(main, snippet), { triggerKind: 2 });
      expect(actions.map(({ title, isPreferred }) => (isPreferred ? `* ${title}` : title))).toEqual([
        "* Propagate the error",
        "Handle both cases",
        "Discard the Result with void",
        "Propagate the error (all in this file)",
        "Handle both cases (all in this file)",
        "Discard the Result with void (all in this file)",
        "Disable no-floating-result for this line",
      ]);
    }
  });

  it("tells the fixes of two findings on one line apart", async () => {
    await diagnose(leaksAndAsserts.replace("  check(text);\n", "").replace("read(text)", "read(decodeURI(text))"), 2);
    const actions = await editor.actions(main, editor.at(main, "URI("), { triggerKind: 2 });
    const titles = actions.map(({ title }) => title);
    expect(titles).toEqual([...new Set(titles)]);
    expect(titles.filter((title) => title.startsWith("Wrap the call"))).toEqual([
      "Wrap the call and return its error: decodeURI(text)",
      "Wrap the call and return its error: read(decodeURI(text))",
      "Wrap the call and return its error (all in this file)",
    ]);
  });

  it("says why a refactor is refused", async () => {
    await diagnose(dropsOne, 1);
    expect(await refactorAt(main, "ave();", "wrap-call")).toMatchObject({
      title: "Wrap the call in a Result: This is a Result already.",
      disabled: { reason: "This is a Result already." },
    });
  });

  it("counts UTF-16 units, a byte-order mark and only the protocol's line ends", async () => {
    const text = '\uFEFFimport { save } from "./store"; /* é😀\u2028 */ save();\r\n"\ud83d"; save();\rsave();';
    const found = await diagnose(text, 3);
    expect(found.map(({ range }) => [range.start.line, editor.text(main, range)])).toEqual(
      [0, 1, 2].map((line) => [line, "save()"]),
    );
    await editor.perform(await actionNamed(main, found[0].range, /void.*all in this file/));
    expect(editor.text(main)).toBe(text.replaceAll("save()", "void save()"));
  });

  it.each([
    ["dropped Results", dropsThree, 3, /Propagate.*all in this file/],
    ["throwing calls", parsesTwice, 2, /all in this file/],
  ])("fixes all %s so that the file compiles", async (_title, text, count, title) => {
    const [first] = await diagnose(text, count);
    await editor.perform(await actionNamed(main, first.range, title));
    await editor.diagnostics(main, 0);
    writeFiles(folder, { [main]: editor.text(main) });
    execFileSync(process.execPath, [join(repository, "node_modules/typescript-7/bin/tsc"), "--noEmit"], {
      cwd: folder,
    });
  });

  it("says what a function can throw, and wraps the call", async () => {
    await diagnose(parses, 0);
    expect(await editor.hover(main, editor.at(main, "__read__"))).toEqual({
      contents: { kind: "markdown", value: "Can throw SyntaxError (\\_\\_read\\_\\_ → JSON.parse)." },
    });
    expect(await editor.hover(main, editor.at(main, "text"))).toBeNull();
    await editor.perform(await refactorAt(main, "parse(", "wrap-call"));
    expect(editor.text(main)).toContain("Result.try(() => JSON.parse(text)");
  });

  it("applies a refactor that also changes a file that is not open", async () => {
    await editor.open("src/half.ts");
    await editor.perform(await refactorAt("src/half.ts", "half", "convert-function"));
    expect(editor.text("src/quarter.ts")).toContain("half(2).orThrow()");
  });

  it("refuses an action that was offered for an earlier text", async () => {
    await diagnose(parses, 0);
    const wrap = await refactorAt(main, "parse(", "wrap-call");
    await editor.change(main, `\n${parses}`);
    await expect(editor.perform(wrap)).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
  });

  it("gives up a cancelled request", async () => {
    const source = new CancellationTokenSource();
    await editor.change(main, dropsThree);
    const request = editor.actions(main, editor.at(main, "save();"), {}, source.token);
    source.cancel();
    await expect(request).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
    await editor.diagnostics(main, 3);
  });

  it("answers at every stage of typing a file, and logs no fault", async () => {
    for (let length = 0; length < dropsThree.length; length += 23) {
      await editor.change(main, dropsThree.slice(0, length));
      const everything = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
      expect(await editor.actions(main, everything)).toBeInstanceOf(Array);
    }
    expect(editor.log).toEqual([]);
  });

  it("follows another buffer, and the disk again once that is closed unsaved", async () => {
    await diagnose(dropsOne, 1);
    await editor.open("src/store.ts", "export function save(): void {}");
    await editor.diagnostics(main, 0);
    await editor.notify("didClose", "src/store.ts");
    await editor.diagnostics(main, 1);
  });

  it("notices added, changed and deleted files without being told", async () => {
    const text = dropsOne.replace("./store", "./new/later");
    await diagnose(text, 0);
    writeFiles(folder, { "src/new/later.ts": store });
    await diagnose(text, 1);
    writeFiles(folder, { "src/new/later.ts": "export function save(): void {}" });
    await diagnose(text, 0);
    writeFiles(folder, { "src/new/later.ts": store });
    await diagnose(text, 1);
    rmSync(join(folder, "src/new/later.ts"));
    await diagnose(text, 0);
  });

  it("checks a file that has never been saved", async () => {
    await editor.open("src/ünsaved #1.ts", dropsOne);
    await editor.diagnostics("src/ünsaved #1.ts", 1);
    await editor.notify("didClose", "src/ünsaved #1.ts");
    await editor.diagnostics("src/ünsaved #1.ts", 0);
  });

  it("applies on save only the fixes that keep behaviour", async () => {
    writeFiles(folder, { "tsconfig.json": tsconfigWith({ rules: { "prefer-and-then": "error" } }) });
    await diagnose(dropsOne + nestsChecks, 2);
    const actions = await editor.actions(main, editor.at(main, "save();"), { only: ["source.fixAll"] });
    expect(actions.map(({ kind }) => kind)).toEqual(["source.fixAll.resultwise"]);
    await editor.perform(actions[0]);
    expect(await editor.diagnostics(main, 1)).toMatchObject([{ code: "no-floating-result" }]);
  });

  it.each([
    ["a severity", tsconfigWith({ rules: { "no-floating-result": "warn" } }), [/SaveError/]],
    ["a bad option", tsconfigWith({ preset: "strcit" }), [/unknown preset "strcit"/, /SaveError/]],
    ["broken JSON", "{ broken", [/rejects .*tsconfig\.json/]],
    ["diagnostics turned off", tsconfigWith({ diagnostics: false }), []],
  ])("follows a tsconfig that changes to %s", async (_title, tsconfig, messages) => {
    writeFiles(folder, { "tsconfig.json": tsconfig });
    const found = await diagnose(dropsOne, messages.length);
    expect(found.map(({ message }) => message)).toEqual(messages.map((message) => expect.stringMatching(message)));
    if (found.length > 0) expect(found[0].severity).toBe(2);
  });
});

describe("resultwise lsp in a workspace, for an editor with few capabilities", () => {
  let folder, editor;
  beforeAll(async () => {
    const project = (name, entry) => ({
      [`${name}/tsconfig.json`]: tsconfigWith(entry),
      [`${name}/src/store.ts`]: store,
      [`${name}/src/main.ts`]: dropsOne,
    });
    folder = editorProject("typescript-7", {
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": { extends: "./base.json" },
      "base.json": tsconfigWith(null),
      [main]: dropsThree,
      "script.ts": dropsOne.replace("./", "./src/"),
      ...project("old", { rules: { "no-floating-result": "warn" } }),
      ...project("ancient"),
      ...project("yarn"),
      "yarn/.pnp.cjs": "",
      "node_modules/dependency/tsconfig.json": { extends: "../../unpublished.json" },
      "node_modules/dependency/index.ts": `${store}save();`,
      "ancient/node_modules/typescript/package.json": { version: "4.9.5" },
    });
    mkdirSync(join(folder, "old/node_modules"));
    symlinkSync(
      join(repository, "node_modules/typescript-5.4"),
      join(folder, "old/node_modules/typescript"),
      "junction",
    );
    editor = await startLanguageServer(folder, command, { capabilities: {} });
    await editor.open(main);
  });
  afterAll(() => editor.stop());

  it("finds a project through references, with no plugin entry, and follows its base", async () => {
    await editor.diagnostics(main, 3);
    writeFiles(folder, { "base.json": tsconfigWith({ diagnostics: false }) });
    await editor.notify("didSave", main);
    await editor.diagnostics(main, 0);
    writeFiles(folder, { "base.json": tsconfigWith(null) });
    await editor.connection.sendNotification("workspace/didChangeWatchedFiles", { changes: [] });
    await editor.diagnostics(main, 3);
  });

  it("sends every action with its edit", async () => {
    const actions = await editor.actions(main, editor.at(main, "save();"));
    expect(actions.filter(({ title }) => title.includes("all in this file"))).not.toEqual([]);
    for (const { edit } of actions) expect(Object.keys(edit.changes)).toEqual([editor.uriOf(main)]);
  });

  it("gives each project its own compiler and configuration", async () => {
    await editor.open("old/src/main.ts");
    await editor.open("ancient/src/main.ts");
    expect(await editor.diagnostics("old/src/main.ts", 1)).toMatchObject([{ code: "no-floating-result", severity: 2 }]);
    expect((await editor.diagnostics("ancient/src/main.ts", 1))[0].message).toContain("4.9.5 is too old");
    expect((await editor.diagnostics(main, 3))[0].severity).toBe(1);
  });

  it.each([".", "old"])("reads a workspace package from its sources until it is built, for %s", async (home) => {
    const [name, user] = [`lib-${home.length}`, `${home}/src/user.ts`];
    const code = dropsOne.replace("./store", name);
    writeFiles(folder, {
      [`${name}/package.json`]: { name, types: "./dist/store.d.ts" },
      [`${name}/tsconfig.json`]: tsconfigWith(),
      [`${name}/src/store.ts`]: store,
      [user]: code,
    });
    symlinkSync(join(folder, name), join(folder, "node_modules", name), "junction");
    await editor.open(user);
    await editor.diagnostics(user, 1);
    await editor.change(user, `${code}save();`);
    await editor.diagnostics(user, 2);
    writeFiles(folder, { [`${name}/dist/store.d.ts`]: "export declare function save(): void;" });
    await editor.notify("didSave", user);
    await editor.diagnostics(user, 0);
    await editor.notify("didClose", user);
  });

  it("says that TypeScript 7 cannot read the packages of Yarn Plug'n'Play", async () => {
    await editor.open("yarn/src/main.ts");
    expect((await editor.diagnostics("yarn/src/main.ts", 1))[0].message).toContain("nodeLinker: node-modules");
  });

  it("says why a file outside every project is not checked, and ignores what is no script file", async () => {
    await editor.open("script.ts");
    await editor.diagnostics("script.ts", 0);
    expect(editor.log).toContainEqual(expect.stringMatching(/No tsconfig.* includes .*script\.ts/));
    await editor.open("node_modules/dependency/index.ts");
    await editor.diagnostics("node_modules/dependency/index.ts", 0);
    await editor.open("package.json");
    expect(await editor.actions("package.json", editor.at("package.json", "type"))).toEqual([]);
  });

  it.runIf(process.platform === "linux")("starts TypeScript 7 again after its process has died", async () => {
    const { pid } = editor.child;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8");
    expect(children).toMatch(/^\d+ $/);
    process.kill(Number(children), "SIGKILL");
    await editor.change(main, dropsOne);
    await editor.diagnostics(main, 1);
    await vi.waitFor(() => expect(editor.log).toContainEqual(expect.stringContaining("start the compiler again")));
  });
});

describe("resultwise lsp in a folder that is reached through a link", () => {
  let folder, link, editor, early;
  const statuses = [];
  const hover = { textDocument: { uri: "file:///a.ts" }, position: { line: 0, character: 0 } };
  const codeOf = (request) => request.then(() => "answered").catch(({ code }) => code);
  beforeAll(async () => {
    folder = editorProject("typescript-7", { [main]: dropsOne, "outside/linked.ts": `${store}save();` });
    link = join(temporaryFolder(), "link");
    symlinkSync(folder, link, "junction");
    symlinkSync(join(folder, "outside"), join(folder, "src/inside"), "junction");
    editor = await startLanguageServer(link, command, {
      capabilities: { experimental: { resultwiseStatus: true } },
      async beforeInitialize(connection) {
        connection.onNotification("resultwise/status", (status) => statuses.push(status));
        const textDocument = { uri: pathToFileURL(join(link, "src/early.ts")).href, version: 1, text: dropsOne };
        await connection.sendNotification("textDocument/didOpen", { textDocument });
        early = await codeOf(connection.sendRequest("textDocument/hover", hover));
      },
    });
  });
  const real = (name) => relative(link, join(folder, name));

  it("refuses a request and drops a notification before initialize, which it takes once", async () => {
    expect(early).toBe(ErrorCodes.ServerNotInitialized);
    expect(await codeOf(editor.connection.sendRequest("initialize", {}))).toBe(ErrorCodes.InvalidRequest);
    await editor.open(main);
    await editor.diagnostics(main, 1);
    const status = {
      state: "checked",
      tsconfig: join(folder, "tsconfig.json"),
      typescript: expect.stringMatching(/^7/),
    };
    await vi.waitFor(() => expect(statuses).toEqual([{ uri: editor.uriOf(main), status }]));
  });

  it("takes a buffer under its real path for the same file", async () => {
    await editor.open(real("src/store.ts"), "export function save(): void {}");
    await editor.diagnostics(main, 0);
    await editor.notify("didClose", real("src/store.ts"));
    await editor.diagnostics(main, 1);
  });

  it("finds a file that the project holds through a link of its own, and one that is not saved", async () => {
    await editor.open("outside/linked.ts", `${store}save();save();`);
    await editor.diagnostics("outside/linked.ts", 2);
    await editor.open("src/new/unsaved.ts", dropsOne.replace("./", "../"));
    await editor.diagnostics("src/new/unsaved.ts", 1);
  });

  it("names a file that is not open as the editor would", async () => {
    await editor.change(main, leaksAndAsserts);
    const [, found] = await editor.diagnostics(main, 2);
    expect(found.relatedInformation.at(-1).location.uri).toBe(editor.uriOf("src/read.ts"));
  });

  it("refuses a request after shutdown, and exits with 0", async () => {
    const ask = async () =>
      expect(await codeOf(editor.connection.sendRequest("textDocument/hover", hover))).toBe(ErrorCodes.InvalidRequest);
    expect(await editor.stop(ask)).toBe(0);
  });
});
