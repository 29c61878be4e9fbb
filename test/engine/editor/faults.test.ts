/** The plugin in tsserver's own project service, with rules and refactors that go wrong on purpose. */
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, it, vi } from "vitest";
import { SetupError } from "../../../src/compiler/setup-error.ts";
import { insert } from "../../../src/edits/edit.ts";
import { refactors } from "../../../src/refactors/index.ts";
import { rules } from "../../../src/rules/index.ts";
import init from "../../../src/ts-plugin/index.ts";
import { temporaryFolder } from "../../support/folder.ts";

vi.mock("../../../src/rules/index.ts", () => ({ rules: [] }));
vi.mock("../../../src/refactors/index.ts", () => ({ refactors: [] }));
vi.mock("../../../src/analysis/throws/hover.ts", () => ({ describeThrowsAt: () => fail("hover") }));

function fail(part, Kind = Error) {
  throw new Kind(`The ${part} broke.`);
}

const onCall = vi.fn();
const ruleOf = (name, visit) => ({
  name,
  preset: "recommended",
  messages: { found: "Found." },
  create: ({ report }) => ({ CallExpression: (call) => visit(call, report) }),
});
rules.push(
  ruleOf("sound", (call, report) => (onCall(), report(call, "found", {}, () => fail("fix")))),
  ruleOf("broken", () => fail("rule")),
);
refactors.push(
  { name: "refusing", offer: () => ({ title: "Try", changes: () => fail("build", SetupError) }) },
  { name: "broken-offer", offer: () => fail("offer") },
  { name: "broken-edit", offer: () => ({ title: "Break", changes: () => fail("edit") }) },
  {
    name: "sound",
    offer: ({ file }) => ({ title: "Do", changes: () => new Map([[file.fileName, [insert(0, ";")]]]) }),
  },
);

const code = "export const wrong: string = parseInt('1');\nparseInt('2');\nparseInt('3');\n";

function start() {
  const compilerOptions = { lib: ["es5"], types: [], plugins: [{ name: "resultwise/ts-plugin" }] };
  const path = join(temporaryFolder({ "tsconfig.json": { compilerOptions }, "a.ts": code }), "a.ts");
  const log = [];
  const token = { isCancellationRequested: vi.fn(() => false) };
  const unwatched = () => ({ close() {} });
  const ignore = () => {};
  const projects = new ts.server.ProjectService({
    host: { ...ts.sys, watchFile: unwatched, watchDirectory: unwatched, require: () => ({ module: init }) },
    logger: { info: (line) => log.push(line), hasLevel: ignore, loggingEnabled: ignore, msg: ignore },
    cancellationToken: token,
    throttleWaitMilliseconds: 0,
  });
  projects.openClientFile(path);
  const service = projects.getDefaultProjectForFile(path, true).getLanguageService();
  const codes = () => service.getSemanticDiagnostics(path).map((diagnostic) => diagnostic.code);
  return { path, service, token, codes, log: () => log.filter((line) => line.startsWith("resultwise: ")).join("\n") };
}

describe("a fault of ours", () => {
  const { path, service, codes, log } = start();
  const call = code.indexOf("parseInt");

  it("in a rule leaves TypeScript's errors and the other rules' findings", () => {
    expect(codes()).toEqual([2322, 770001, 770001, 770001]);
    expect(log()).toMatch(/Could not run broken on .*a\.ts: Error: The rule broke/);
  });

  it("in a fix leaves the finding's other actions", () => {
    const fixes = service.getCodeFixesAtPosition(path, call, call, [770001], {}, {});
    expect(fixes.map(({ description }) => description)).toEqual(["Disable sound for this line"]);
    expect(log()).toContain("The fix broke.");
  });

  it("in a refactor leaves the other refactors", () => {
    const offered = service.getApplicableRefactors(path, { pos: call, end: code.indexOf(";") }, {});
    expect(offered.map(({ name }) => name)).toContain("Extract Symbol");
    expect(offered.at(-1).actions.map(({ name }) => name)).toEqual(["refusing", "broken-edit", "sound"]);
    expect(service.getEditsForRefactor(path, {}, call, "resultwise", "broken-edit", {}).edits).toEqual([]);
    expect(log()).toMatch(/The offer broke[^]*The edit broke/);
  });

  it("is not what a refactor's own refusal is, which the user is told", () => {
    const outcome = service.getEditsForRefactor(path, {}, call, "resultwise", "refusing", {});
    expect(outcome).toEqual({ edits: [], notApplicableReason: "The build broke." });
    expect(log()).not.toContain("The build broke.");
  });

  it("in the hover leaves TypeScript's hover", () => {
    const { displayParts } = service.getQuickInfoAtPosition(path, call);
    expect(ts.displayPartsToString(displayParts)).toContain("function parseInt");
    expect(log()).toContain("The hover broke.");
  });
});

describe("a cancellation", () => {
  it("stops the rules, is no fault, and leaves no partial answer behind", () => {
    const { token, codes, log } = start();
    onCall.mockClear();
    // tsserver's token says yes once, and then no until it next looks at its pipe.
    onCall.mockImplementationOnce(() => token.isCancellationRequested.mockReturnValueOnce(true));
    expect(codes).toThrow(ts.OperationCanceledException);
    expect(onCall).toHaveBeenCalledTimes(1);
    expect(log()).toBe("");
    expect(codes()).toEqual([2322, 770001, 770001, 770001]);
  });
});
