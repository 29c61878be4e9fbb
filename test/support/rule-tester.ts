import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { RuleTester } from "@typescript-eslint/rule-tester";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import { classicProgram } from "../../src/compiler/classic.ts";
import { applyEdits } from "../../src/edits/edit.ts";
import { runRule } from "../../src/engine/run-rule.ts";
import { toEslintRule } from "../../src/eslint/rule.ts";
import { writeFiles } from "./folder.ts";
import { contextFor, dedent, openProgram, sourceProject, unmark } from "./project.ts";

// Each case is one vitest test, inside which RuleTester's own tests run at once.
RuleTester.afterAll = () => {};
RuleTester.describe = RuleTester.it = (_name, run) => run();

/**
 * Runs a rule's cases on TypeScript 7 and 5.4, and through ESLint's RuleTester on TypeScript 6. All must agree on every
 * position, message and fix. Every case must compile, and so must the outcome of every fix that is offered.
 *
 * A case is code in which `«…»` marks each finding, or an object:
 * - `code`, `options`, `settings`, `extension` (`"ts"`), `header` (in place of the suite's), `compiles: false`
 * - `messageId`: of every finding, or one for each. `message`: text that the first one's message contains.
 * - `fixes`: the first finding's fixes by id, each with the code after it, or `null` for one that is not offered. The
 *   header is left out of that code unless the fix changed it. `fixes: {}` says that there are none.
 *
 * The cases of one call share a program, which takes seconds to build: prefer few calls.
 */
export function testRule(
  rule,
  { title = rule.name, header = "", files = {}, compilerOptions, packages, valid = [], invalid = [] },
) {
  const cases = [...valid, ...invalid].map((written, index) => {
    const given = typeof written === "string" ? { code: written } : written;
    const head = dedent(given.header ?? header).replace(/(?<=.)$/, "\n");
    const name = `case${index}.${given.extension ?? "ts"}`;
    return {
      ...given,
      ...unmark(head + dedent(given.code)),
      head,
      name,
      isValid: index < valid.length,
      label: given.code.replace(/\s+/g, " ").trim(),
    };
  });

  describe(title, () => {
    let folder, eslintProgram, typeErrors;
    const found = new Map();

    beforeAll(async () => {
      folder = sourceProject(
        { ...files, ...Object.fromEntries(cases.map(({ name, code }) => [name, code])) },
        compilerOptions,
        packages,
      );
      const programs = { 7: await openProgram(folder, "7"), 5.4: await openProgram(folder, "5.4") };
      const fixed = {};
      for (const each of cases) {
        const outcome = { 7: findingsOf(rule, programs[7], each), 5.4: findingsOf(rule, programs[5.4], each) };
        found.set(each, outcome);
        for (const [index, { fixes }] of outcome[7].entries()) {
          for (const { id, output } of fixes) fixed[`${id}-${index}.${asTestFile(each.name)}`] = output;
        }
      }
      writeFiles(folder, fixed);
      const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(join(folder, "tsconfig.json"), {}, ts.sys);
      eslintProgram = ts.createProgram(fileNames, options);
      typeErrors = classicProgram(ts, eslintProgram).errors(fileNames);
    }, 240_000);

    it.each(cases.map((each) => [each.isValid ? "accepts" : "reports", each.label, each]))(
      "%s %s",
      (_verb, _label, each) => {
        const { 7: findings, 5.4: onOldest } = found.get(each);
        const shown = ({ start, end }) => `${each.code.slice(start, end)} @${start}`;
        const errors = typeErrors.filter(
          ({ path }) => path.endsWith(`/${each.name}`) || path.endsWith(`.${asTestFile(each.name)}`),
        );
        if (each.compiles !== false) {
          expect(errors.map(({ path, message }) => `${message}\n${eslintProgram.getSourceFile(path).text}`)).toEqual(
            [],
          );
        }
        expect(each.ranges.length === 0, "only invalid cases have marks, and all of them do").toBe(each.isValid);
        expect(findings.map(shown)).toEqual(each.ranges.map(shown));
        expect(onOldest).toEqual(findings);
        expectDetails(each, findings);
        runInEslint(rule, each, findings, join(folder, each.name), eslintProgram);
      },
    );
  });
}

/** A fix's output shares the cases' program, and must not count there as a caller that wraps a function. */
function asTestFile(name) {
  return name.replace(/\.\w+$/, ".test$&");
}

function findingsOf(rule, program, { name, code, options, settings }) {
  const findings = runRule(rule, contextFor(program, name, settings), options).filter(({ isHint }) => !isHint);
  return findings.map(({ fixes, related, ...finding }) => ({
    ...finding,
    related: related?.().map(({ file, ...place }) => ({ ...place, path: file.fileName })),
    fixes: fixes().map(({ edits, ...fix }) => ({ ...fix, output: applyEdits(code, edits) })),
  }));
}

function expectDetails({ messageId, message, fixes, head }, findings) {
  if (messageId) {
    expect(findings.map((finding) => finding.messageId)).toEqual(
      Array.isArray(messageId) ? messageId : findings.map(() => messageId),
    );
  }
  if (message) expect(findings[0].message).toContain(message);
  if (!fixes) return;
  const offered = new Map(
    findings[0].fixes.map(({ id, output }) => [id, output.startsWith(head) ? output.slice(head.length) : output]),
  );
  if (Object.keys(fixes).length === 0) expect([...offered.keys()]).toEqual([]);
  for (const [id, output] of Object.entries(fixes))
    expect(offered.get(id) ?? null, `the fix ${id}`).toBe(output && dedent(output));
}

function runInEslint(rule, { code, options, settings = {} }, findings, filename, program) {
  // RuleTester parses each fix's output again, for which a program of that one file is enough.
  const parseForESLint = (text, parserOptions) =>
    parser.parseForESLint(text, {
      ...parserOptions,
      programs: [text === code ? program : programOfOne(filename, text)],
    });
  const tester = new RuleTester({
    languageOptions: {
      parser: { meta: parser.meta, parseForESLint },
      parserOptions: { tsconfigRootDir: join(filename, "..") },
    },
    settings: { resultwise: settings },
  });
  const test = { code, filename, ...(options && { options: [options] }) };
  if (findings.length === 0) return tester.run(rule.name, toEslintRule(rule), { valid: [test], invalid: [] });

  const place = (position) => program.getSourceFile(filename).getLineAndCharacterOfPosition(position);
  const errors = findings.map(({ start, end, messageId, data, fixes }) => ({
    messageId,
    data,
    line: place(start).line + 1,
    column: place(start).character + 1,
    endLine: place(end).line + 1,
    endColumn: place(end).character + 1,
    suggestions: fixes
      .filter((fix) => !fix.keepsBehaviour)
      .map(({ title, output }) => ({ messageId: "suggestion", data: { title }, output })),
  }));
  const autofixes = findings.flatMap(({ fixes }) => fixes.filter((fix) => fix.keepsBehaviour));
  expect(autofixes.length, "a case has one autofix at most").toBeLessThan(2);
  tester.run(rule.name, toEslintRule(rule), {
    valid: [],
    invalid: [{ ...test, errors, output: autofixes[0]?.output ?? null }],
  });
}

function programOfOne(filename, text) {
  const options = { noLib: true, noResolve: true, allowJs: true, types: [] };
  const getSourceFile = (path, format) =>
    path === filename ? ts.createSourceFile(path, text, format, true) : undefined;
  return ts.createProgram([filename], options, { ...ts.createCompilerHost(options), getSourceFile });
}
