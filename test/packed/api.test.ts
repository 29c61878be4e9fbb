import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { expect, inject, it } from "vitest";
import { commandLine } from "../../src/cli/program.ts";
import { parseConfig } from "../../src/engine/config.ts";
import { refactors } from "../../src/refactors/index.ts";
import { repository } from "../support/repository.ts";

const { unpacked } = inject("packed");
const require = createRequire(join(unpacked, "package.json"));
const manifest = require("resultwise/package.json");
const section = (title, lines) => [`# ${title}`, "", ...lines, ""].join("\n");
const parse = (path) => ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);

function entries() {
  return Object.entries(manifest.exports).flatMap(([entry, target]) => {
    const types = target.import?.types ?? target.types;
    if (!types) return [];
    const names = parse(join(unpacked, types)).statements.flatMap((statement) => {
      if (ts.isExportAssignment(statement)) return ["default"];
      if (!ts.isExportDeclaration(statement)) return [];
      return statement.exportClause.elements.map(({ name, isTypeOnly }) => name.text + (isTypeOnly ? " (type)" : ""));
    });
    return [section(`Exports of ${manifest.name}${entry.slice(1)}`, names.sort())];
  });
}

/** Without comments, and in an order that does not depend on how the bundler split them into files. */
function declarations() {
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const printed = readdirSync(join(unpacked, "dist"), { recursive: true })
    .filter((name) => name.endsWith(".d.mts"))
    .map((name) => parse(join(unpacked, "dist", name)))
    .flatMap((file) =>
      file.statements
        .filter(
          (each) => !ts.isImportDeclaration(each) && !ts.isExportDeclaration(each) && !ts.isExportAssignment(each),
        )
        .map((each) => ({
          name: (each.name ?? each.declarationList.declarations[0].name).text,
          text: printer.printNode(ts.EmitHint.Unspecified, each, file),
        })),
    );
  return section(
    "Declarations",
    printed.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name))).map(({ text }) => text),
  );
}

function plugin() {
  const { rules, configs } = require("resultwise/eslint");
  const described = Object.entries(rules).flatMap(([name, { meta, defaultOptions }]) => [
    name,
    `  options: ${JSON.stringify(defaultOptions[0] ?? {})}`,
    `  fixes: ${[meta.fixable && "autofix", meta.hasSuggestions && "suggestion"].filter(Boolean).join(", ") || "none"}`,
    `  messages: ${Object.keys(meta.messages).sort().join(", ")}`,
  ]);
  const presets = Object.values(configs)
    .flat()
    .map(({ name, files = [], rules }) =>
      section(`Preset ${name}`, [
        ...files.map((glob) => `for ${glob}`),
        ...Object.entries(rules).map(([rule, setting]) => `${rule}: ${JSON.stringify(setting)}`),
      ]),
    );
  return [section("Rules", described), ...presets];
}

function commands() {
  return commandLine(() => {}).commands.map((command) =>
    section(
      `resultwise ${command.name()} ${command.usage()}`,
      command.options.map(({ flags, argChoices, defaultValue }) =>
        [flags, argChoices?.join("|"), defaultValue !== undefined && `(default ${defaultValue})`]
          .filter(Boolean)
          .join(" "),
      ),
    ),
  );
}

it("the public API is the one in api-report.txt (after a change that is meant, run `npm run api:update`)", async () => {
  const { engines, peerDependencies, bin } = manifest;
  const { settings, ...defaults } = parseConfig({}, "");
  const report = [
    "The public API of the packed package. The tests compare it, and `npm run api:update` writes it.\n",
    section(
      "Package",
      Object.entries({ engines, peerDependencies, bin }).map(([key, value]) => `${key}: ${JSON.stringify(value)}`),
    ),
    ...commands(),
    section("The tsconfig entry, with its defaults", [JSON.stringify({ ...defaults, ...settings })]),
    ...plugin(),
    section(
      "Refactors",
      refactors.map(({ name }) => name),
    ),
    ...entries(),
    declarations(),
  ];
  await expect(report.join("\n")).toMatchFileSnapshot(join(repository, "api-report.txt"));
});
