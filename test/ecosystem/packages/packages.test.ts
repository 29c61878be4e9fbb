/**
 * Proves the rows about packages. Each proof is an expression, which is both run against the real package and given to
 * the analysis. The two must agree on whether it fails, whether by a throw or a rejection, and with which class.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { packages } from "../../../src/analysis/throws/foreign/packages/index.ts";
import { writeFiles } from "../../support/folder.ts";
import { openProgram, sourceProject } from "../../support/project.ts";
import { failuresByFunction } from "../../analysis/throws/foreign/failures.ts";
import { linked } from "../linked.ts";
import { clients } from "./proofs/clients.ts";
import { databases, generatedClient } from "./proofs/databases.ts";
import { frameworks, withoutRows } from "./proofs/frameworks.ts";
import { parsers } from "./proofs/parsers.ts";
import { schemas } from "./proofs/schemas.ts";
import { values } from "./proofs/values.ts";
import { startServers } from "./servers.ts";

const proofs = { ...schemas, ...parsers, ...values, ...clients, ...databases, ...frameworks, ...withoutRows };

/** What a proof may use: raw text and an unknown value that nothing accepts, and a typed record that holds that text. */
const parameters = "text: string, value: unknown, row: { text: string }";
const text = '}{ not: [valid "';
const given = [text, 42, { text }];

const prelude = `
  const ports: Record<"http" | "postgres" | "redis" | "closed", number> = (globalThis as any).proofPorts;
  const refusing = "http://127.0.0.1:" + ports.http, closed = "http://127.0.0.1:" + ports.closed;
  const login = { host: "127.0.0.1", port: ports.closed, user: "made-up", password: "made-up", database: "made-up" };
`;

const suites = Object.entries(proofs).map(([name, { header, ...byVerdict }], index) => {
  const cases = Object.entries(byVerdict).flatMap(([verdict, codes]) => codes.map((code) => ({ verdict, code })));
  const functions = cases.map(({ code }, at) => `export function proof${at}(${parameters}) { return ${code}; }`);
  return { name, cases, file: `suite${index}`, source: [prelude, header, ...functions].join("\n") };
});

let folder, servers, programs;

beforeAll(async () => {
  const manifest = JSON.parse(readFileSync(join(import.meta.dirname, "../package.json"), "utf8"));
  const sources = Object.fromEntries(suites.map(({ file, source }) => [`${file}.ts`, source]));
  const options = { types: ["node"], lib: ["esnext", "dom"] };
  folder = sourceProject({ ...sources, ...generatedClient }, options, linked(...Object.keys(manifest.devDependencies)));
  programs = [await openProgram(folder, "7"), await openProgram(folder, "6")];
  const compilerOptions = { module: "esnext", target: "es2022" };
  for (const { file, source } of suites)
    writeFiles(folder, { [`${file}.mjs`]: ts.transpileModule(source, { compilerOptions }).outputText });
  servers = await startServers();
  globalThis.proofPorts = servers.ports;
});

afterAll(() => servers?.stop());

/** How a call really ends: nothing if it succeeds. */
async function outcomeOf(run) {
  let mode = "throws";
  try {
    const value = run(...given);
    mode = "rejects";
    await value;
    return undefined;
  } catch (error) {
    const classes = [error.name];
    for (let each = Object.getPrototypeOf(error); each; each = Object.getPrototypeOf(each))
      classes.push(each.constructor.name);
    return { mode, classes, message: error.message };
  }
}

describe.each(suites)("$name", ({ name, cases, file }) => {
  const outcomes = [];
  let module, analysed;

  beforeAll(async () => {
    module = await import(join(folder, `${file}.mjs`));
    analysed = programs.map((program) => failuresByFunction(program, `${file}.ts`));
  });

  afterAll(() => module?.cleanUp?.());

  it("compiles", () => {
    expect(programs[0].errors([join(folder, `${file}.ts`)]).map(({ message }) => message)).toEqual([]);
  });

  it.each(cases.map((each, at) => [each.verdict, each.code, `proof${at}`]))("%s: %s", async (verdict, _, proof) => {
    const real = await outcomeOf(module[proof]);
    const [said, onClassic] = analysed.map((failures) => failures[proof]);
    expect(onClassic).toEqual(said);
    if (verdict === "safe") return expect({ real, said }).toEqual({ real: undefined, said: [] });
    expect(real, "the real call fails").toBeDefined();
    expect(said.length, "the analysis knows of it").toBeGreaterThan(0);
    for (const each of said) expect(each).toMatchObject({ kind: verdict, mode: real.mode });
    const named = said.flatMap(({ error }) => error ?? []);
    if (named.length > 0)
      expect(
        named.filter((error) => real.classes.includes(error)),
        `${real.classes}: ${real.message}`,
      ).not.toEqual([]);
    outcomes.push(real);
  });

  if (!packages[name]) return;

  it("has met every class that its entry names", () => {
    const { rejectsWith = [], rows = {} } = packages[name];
    const named = [...rejectsWith, ...Object.values(rows).flatMap(({ errors }) => errors)];
    expect(named.filter((error) => !outcomes.some(({ classes }) => classes.includes(error)))).toEqual([]);
  });
});

it("has a proof of every row", () => {
  const unproved = Object.entries(packages).flatMap(([name, { rows = {} }]) => {
    const cases = suites.find((suite) => suite.name === name)?.cases;
    if (!cases) return [name];
    const isCalled = (row) => {
      const member = row.split(".").at(-1).replace("*", "\\w+");
      return cases.some(({ code }) => new RegExp(`\\b${member}\\([^()]*(\\([^()]*\\)[^()]*)*\\)$`).test(code));
    };
    return Object.keys(rows).flatMap((row) => (isCalled(row) ? [] : [`${name}: ${row}`]));
  });
  expect(unproved).toEqual([]);
});
