import fc from "fast-check";
import { expect, it } from "vitest";
import { applyEdits } from "../../../src/edits/edit.ts";
import { runRule } from "../../../src/engine/run-rule.ts";
import { preferAndThen } from "../../../src/rules/prefer-and-then/rule.ts";
import { err, ok } from "../../../src/runtime/index.ts";
import { contextFor, openProgram, sourceProject } from "../../support/project.ts";

const header = `import { err, ok, type Result } from "resultwise";
declare function step(given: unknown): Result<string, string>; declare function log(text: unknown): void;\n`;

const level = fc.record({
  shape: fc.constantFrom("success first", "failure first", "failure follows"),
  failure: fc.constantFrom("return $", "return err($.error)", 'return err("no " + $.error)'),
  opening: fc.constantFrom("", "", "", "log(1)", "[1].forEach(log)", "// why\nlog(2)"),
});
const pyramid = fc.record({
  levels: fc.array(level, { minLength: 2, maxLength: 3 }),
  last: fc.constantFrom("return ok($.value)", "return step($.value)", "log($.value)", "log($.value) // done\n"),
  after: fc.constantFrom("log(3)", "[3].forEach(log)"),
  end: fc.constantFrom(";\n", "; ", "\n", ";\r\n"),
});

/** A function of nested checks, in code that is JavaScript too. */
function sourceOf({ levels, last, after, end }) {
  const leaves = last.startsWith("return");
  const body = levels.reduceRight(
    (inside, { shape, failure, opening }, index) => {
      const name = `r${index}`;
      const [success, failed] = [`{\n${opening && opening + end}${inside}}`, failure.replace("$", name) + end];
      const check =
        shape === "failure first"
          ? `if (!${name}.ok) { ${failed}} else ${success} `
          : `if (${name}.ok) ${success} ${shape === "failure follows" && leaves ? failed : `else { ${failed}} `}`;
      return `const ${name} = step(${index === 0 ? 0 : `r${index - 1}.value`})${end}${check}`;
    },
    last.replace("$", `r${levels.length - 1}`) + (last.endsWith("\n") ? "" : end),
  );
  return `${header}function run() {\n${body}${leaves ? "" : after}}`;
}

/** What the function does when each of its steps in turn is the one that fails. */
function behaviourOf(source) {
  return [0, 1, 2, 3, 4].map((failing) => {
    const events = [];
    let calls = 0;
    const step = (given) => (events.push(["step", given]), calls++ === failing ? err(`e${calls}`) : ok(`v${calls}`));
    const run = new Function("ok", "err", "step", "log", `${source.slice(header.length)}\nreturn run();`);
    return [run(ok, err, step, (text) => void events.push(text)), events];
  });
}

it("flattens nested checks into code that compiles and does the same", async () => {
  const sources = fc.sample(pyramid, { seed: 1, numRuns: 150 }).map(sourceOf);
  const program = await openProgram(
    sourceProject(Object.fromEntries(sources.map((text, at) => [`${at}.ts`, text]))),
    "7",
  );
  const fixed = { chain: new Map(), "early-exits": new Map() };
  for (const [at, source] of sources.entries()) {
    const context = contextFor(program, `${at}.ts`);
    const findings = runRule(preferAndThen, context);
    expect(findings, source).toHaveLength(1);
    for (const { id, edits } of findings[0].fixes()) {
      const output = applyEdits(source, edits);
      expect(behaviourOf(output), output).toEqual(behaviourOf(source));
      fixed[id].set(context.file.fileName, output);
    }
  }
  for (const texts of Object.values(fixed)) {
    expect(texts.size).toBeGreaterThan(3);
    expect(program.withTexts(texts).errors([...texts.keys()])).toEqual([]);
  }
});
