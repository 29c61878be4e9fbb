import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { planEslint } from "../../src/cli/init/eslint-setup.ts";
import { planOxlint } from "../../src/cli/init/oxlint-setup.ts";
import { temporaryFolder } from "../support/folder.ts";

const tsconfigIn = (files, name = "tsconfig.json") => join(temporaryFolder({ ".git/HEAD": "", ...files }), name);
const oxlint = (version) => ({ "node_modules/oxlint/package.json": { version } });
const entry = `"./node_modules/resultwise/dist/oxlint/strict.json"`;
const nothing = { changes: [], advice: [] };

describe("init and oxlint", () => {
  it.each([
    [oxlint("1.100.0"), `{\n  "extends": [${entry}]\n}\n`],
    [{ "package.json": { devDependencies: { oxlint: "1" } } }, `{\n  "extends": [${entry}]\n}\n`],
    [
      { ".oxlintrc.json": `{\r\n\t"rules": {} // none\r\n}` },
      `{\r\n\t"rules": {}, // none\r\n\t"extends": [${entry}]\r\n}`,
    ],
    [{ ".oxlintrc.jsonc": `{ "extends": ["./base.json"] }` }, `{ "extends": ["./base.json", ${entry}] }`],
  ])("extends the preset once, and adds no ESLint: %#", (files, after) => {
    expect(planOxlint(tsconfigIn(files), "strict")).toMatchObject({ changes: [{ after }], advice: [] });
    expect(planOxlint(tsconfigIn({ ".oxlintrc.json": after }), "strict")).toEqual(nothing);
    expect(planEslint(tsconfigIn(files), "6.0.3", "strict")).toEqual(nothing);
  });

  it("leads from a workspace's config to the package that has resultwise, and names an unusual tsconfig", () => {
    const files = { ".oxlintrc.json": "{}", "app/node_modules/resultwise/package.json": {} };
    const { changes, advice } = planOxlint(tsconfigIn(files, "app/tsconfig.lint.json"), "strict");
    expect(changes[0].after).toContain(entry.replace("./", "./app/"));
    expect(advice).toEqual([expect.stringContaining(`"project": "app/tsconfig.lint.json"`)]);
  });

  it.each([
    [oxlint("1.9.0"), /needs 1.60 or later/],
    [{ ".oxlintrc.json": `{ "rules": ` }, /Add ".*strict.json" to its "extends"/],
    [
      { "oxlint.config.ts": "export default {};" },
      /jsPlugins: \["resultwise\/eslint"\],[^]*"resultwise\/typed-errors"/,
    ],
  ])("only says what to do where it cannot do it: %#", (files, advice) => {
    expect(planOxlint(tsconfigIn(files), "strict")).toEqual({ changes: [], advice: [expect.stringMatching(advice)] });
  });

  it("leaves a project without oxlint alone", () => {
    expect(planOxlint(tsconfigIn({}), "strict")).toEqual(nothing);
  });
});

it("init gives an ESLint config on TypeScript 7 the preset, and no typescript-eslint", () => {
  const { changes, advice } = planEslint(tsconfigIn({ "eslint.config.js": "export default [];" }), "7.1.2", "strict");
  expect(changes).toEqual([]);
  expect(advice.join()).toMatch(/import resultwise from "resultwise\/eslint";[^]*\.\.\.resultwise.configs.strict,/);
  expect(advice.join()).not.toMatch(/typescript-eslint|TypeScript 6/);
});
