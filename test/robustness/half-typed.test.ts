import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { rules } from "../../src/rules/index.ts";
import { openProgram, sourceProject } from "../support/project.ts";
import { repository } from "../support/repository.ts";
import { exercise } from "./exercise.ts";
import { halfTyped } from "./typing.ts";

// For a longer search: FUZZ_SEED=2 FUZZ_RUNS=5000 npx vitest run test/robustness/half-typed --testTimeout 0
const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = Number(process.env.FUZZ_RUNS ?? 150);

/** The rules' pages hold code on which every rule has work to do. */
const pages = join(repository, "docs/rules");
const sources = readdirSync(pages).flatMap((page) =>
  [...readFileSync(join(pages, page), "utf8").matchAll(/^```ts\b.*\n([^]*?)^```/gm)].map(([, code]) => code),
);

describe.each(["6", "7"])("half-typed code on TypeScript %s", (version) => {
  it("makes no rule, fix or refactor fail", async () => {
    // Building a program is the cost, so all samples share one.
    const samples = fc.sample(halfTyped(sources), { seed: seed + Number(version) * 1e6, numRuns });
    const files = Object.fromEntries(samples.map(({ text }, index) => [`${index}.ts`, text]));
    const program = await openProgram(sourceProject(files, { lib: ["es2023", "dom", "esnext.disposable"] }), version);
    const outcomes = samples.map(({ positions }, index) =>
      exercise(program, join(program.folder, `${index}.ts`), { positions }),
    );

    expect(outcomes.flatMap(({ faults }, index) => (faults[0] ? `${faults[0]}\n${samples[index].text}` : []))).toEqual(
      [],
    );
    const atWork = new Set(outcomes.flatMap(({ findings }) => Object.keys(findings)));
    expect(atWork.size, "rules that still found something").toBeGreaterThan(rules.length * 0.75);
    expect(outcomes.filter(({ edits }) => edits > 0).length).toBeGreaterThan(numRuns / 5);
  });
});
