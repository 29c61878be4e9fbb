import parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import { beforeAll, describe, expect, it } from "vitest";
import {
  check,
  configure,
  findingsIn,
  fixture,
  optionsInEffect,
  projectWith,
  readJson,
  reportsOnSettings,
  requirePacked,
  rulesThatReport,
  surface,
  underEverySetting,
} from "./project.ts";

const plugin = requirePacked("resultwise/eslint");
const rules = Object.entries(surface.rules);
let folder;
beforeAll(() => void (folder = projectWith("rules")));

const flipped = (options) => Object.fromEntries(Object.entries(options).map(([name, value]) => [name, !value]));
const defaults = Object.assign({}, ...rules.map(([, { options }]) => options));

describe("the rules under check", () => {
  function checkWith(optionsFor) {
    configure(folder, {
      rules: Object.fromEntries(rules.map(([name, { options }]) => [name, ["error", optionsFor(options)]])),
    });
    return check(folder);
  }

  it("all report, and each option has its released default", () => {
    const findings = checkWith(() => ({}));
    expect(rulesThatReport(findings)).toEqual(Object.keys(surface.rules));
    expect(optionsInEffect(findings)).toEqual(defaults);
  });

  it("take the other value of each option", () => {
    expect(optionsInEffect(checkWith(flipped))).toEqual(flipped(defaults));
  });
});

describe("the presets", () => {
  // `recommended` may grow quieter, down to the findings that are plainly true. `strict` keeps what it drops.
  const plain = ["no-floating-result", "no-unchecked-unwrap", "wrap-throwing-call"];
  const least = { recommended: plain, strict: surface.presets.strict, migration: [...plain, "prefer-result"] };

  function expectPreset(name, reporting) {
    expect(reporting).toEqual(expect.arrayContaining(least[name]));
    expect(surface.presets[name]).toEqual(expect.arrayContaining(reporting));
  }

  it("check runs recommended by default, and takes every released role in a description", () => {
    const operations = Object.fromEntries(surface.roles.map((role) => [role, role]));
    configure(folder, { results: [{ module: "./src/in-house.ts", type: "Either", operations }] });
    const findings = check(folder);
    expectPreset("recommended", rulesThatReport(findings));
    expect(optionsInEffect(findings)).toMatchObject({ allowVoid: true, everyPath: false, allowDefault: true });
    expect(reportsOnSettings(findings)).toMatchObject({ results: "no-floating-result" });
  });

  it("--preset replaces the entry's", () => {
    configure(folder, { preset: "strict" });
    expectPreset("migration", rulesThatReport(check(folder, "src/findings.ts", "--preset", "migration")));
  });

  async function lint(file, config, overrides = {}) {
    configure(folder);
    const languageOptions = { parser, parserOptions: { projectService: true, tsconfigRootDir: folder } };
    const overrideConfig = [...config, { files: ["src/*.ts"], languageOptions, ...overrides }];
    return findingsIn(
      await new ESLint({ cwd: folder, overrideConfigFile: true, overrideConfig }).lintFiles(`src/${file}`),
    );
  }

  it.each(Object.keys(surface.presets))("ESLint runs configs.%s", async (name) => {
    expectPreset(name, rulesThatReport(await lint("findings.ts", plugin.configs[name])));
  });

  it("ESLint takes the options and the settings over them", async () => {
    const [{ results, throwing, nonThrowing }] = readJson(fixture("stored/entries/every-setting.json")).compilerOptions
      .plugins;
    const settings = { resultwise: { results, throwing, nonThrowing } };
    expect(reportsOnSettings(await lint("settings.ts", plugin.configs.recommended, { settings }))).toEqual(
      underEverySetting,
    );

    const configurable = rules.filter(([, { options }]) => Object.keys(options).length > 0);
    const given = configurable.map(([name, { options }]) => [`resultwise/${name}`, ["error", flipped(options)]]);
    const findings = await lint("options.ts", plugin.configs.recommended, { rules: Object.fromEntries(given) });
    expect(optionsInEffect(findings)).toEqual(flipped(defaults));
  });
});

it.each(rules)("the ESLint rule %s keeps its message ids and its defaults", (name, { options, messages }) => {
  const { meta, defaultOptions = meta.defaultOptions } = plugin.rules[name];
  expect(Object.keys(meta.messages)).toEqual(expect.arrayContaining(messages));
  expect(defaultOptions?.[0] ?? {}).toMatchObject(options);
});
