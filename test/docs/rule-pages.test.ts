import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { runRule } from "../../src/engine/run-rule.ts";
import { rules } from "../../src/rules/index.ts";
import { contextFor, openProgram, sourceProject } from "../support/project.ts";
import { repository } from "../support/repository.ts";

const folder = join(repository, "docs/rules");
const pageOf = ({ name }) =>
  existsSync(join(folder, `${name}.md`)) ? readFileSync(join(folder, `${name}.md`), "utf8") : "";

/** A fence may carry `options={…}` and `settings={…}`, and marks each line that the rule reports. */
const examples = rules.flatMap((rule) =>
  [...pageOf(rule).matchAll(/^```ts\b(.*)\n([^]*?)^```/gm)].map(([, info, code], index) => {
    const attribute = (name) => JSON.parse(new RegExp(`${name}=(\\{.*?\\})(?= \\w+=|$)`).exec(info)?.[1] ?? "{}");
    const reported = code.split("\n").flatMap((line, number) => (line.endsWith("// Reported") ? [number + 1] : []));
    const name = `${rule.name}-${index + 1}.ts`;
    return { rule, name, code, reported, options: attribute("options"), settings: attribute("settings") };
  }),
);

describe("the rules' pages", () => {
  let program;
  beforeAll(async () => {
    const files = Object.fromEntries(examples.map(({ name, code }) => [name, code]));
    program = await openProgram(sourceProject(files, { lib: ["es2023", "dom", "esnext.disposable"] }), "7");
  });

  it("are one for each rule", () => {
    expect(readdirSync(folder).sort()).toEqual(rules.map(({ name }) => `${name}.md`).sort());
  });

  it.each(rules)("show $name reporting and staying quiet, and name its options", (rule) => {
    const own = examples.filter((example) => example.rule === rule);
    expect(new Set(own.map(({ reported }) => reported.length > 0))).toEqual(new Set([true, false]));
    for (const option of Object.keys(rule.options ?? {})) expect(pageOf(rule)).toContain(`\`${option}\``);
  });

  it.each(examples)(
    "$name compiles, and has the findings that it marks",
    ({ rule, name, reported, options, settings }) => {
      const context = contextFor(program, name, settings);
      expect(program.errors([context.file.fileName]).map(({ message }) => message)).toEqual([]);
      const lines = runRule(rule, context, options)
        .filter(({ isHint }) => !isHint)
        .map(({ start }) => context.file.getLineAndCharacterOfPosition(start).line + 1);
      expect([...new Set(lines)]).toEqual(reported);
    },
  );
});
