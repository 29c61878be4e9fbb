import * as neverthrow from "neverthrow";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import * as resultwise from "../../src/runtime/index.ts";
import { sourceProject } from "../support/project.ts";
import { callGraphOf } from "./call-graphs.ts";
import { migrated } from "./migrated.ts";
import { effectTypes, programOf, randomFrom } from "./programs.ts";

const firstSeed = Number(process.env["MIGRATE_SEED"] ?? 0);
const seeds = Array.from({ length: Number(process.env["MIGRATE_PROGRAMS"] ?? 40) }, (_, index) => firstSeed + index);
const schedules = 25;

const headerOf = (seed) => `import type {} from "${seed % 4 === 0 ? "neverthrow" : "resultwise"}";`;

/** Runs a program under each schedule, which decides which effects fail, and how. A timed trace has each effect's microtask. */
async function tracesOf(source, isTimed) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  const code = ts.transpileModule(source, { compilerOptions }).outputText;
  const load = new Function(
    "exports",
    "require",
    "step",
    "later",
    "loose",
    "quiet",
    "flip",
    "log",
    "fault",
    "resource",
    "cell",
    code,
  );
  const traces = [];
  for (let schedule = 0; schedule < schedules; schedule++) {
    const random = randomFrom(schedule);
    const trace = [];
    const faults = new Map();
    // A copy or a wrapper of a thrown object would not be found here.
    const show = (value) => faults.get(value) ?? (value instanceof Promise ? "promise" : String(value));
    const clock = { ticks: 0, isRunning: true };
    const log = (...values) => void trace.push(values.map(show).join(" ") + (isTimed ? ` at ${clock.ticks}` : ""));
    const fault = (id) => {
      const error = new RangeError();
      faults.set(error, `fault ${id} #${faults.size}`);
      return error;
    };
    const step = (id) => {
      log("step", id);
      if (random() < 0.04 * (schedule % 8)) throw id % 5 === 0 ? undefined : fault(id);
      return id;
    };
    const later = (id) => {
      const promise = step(id) && random() < 0.25 ? Promise.reject(fault(id)) : Promise.resolve(id);
      promise.catch(() => {});
      return promise;
    };
    const cell = Object.defineProperty({}, "value", { set: step });
    const resource = (id) => ({ [Symbol.dispose]: () => step(id) });
    const exports = {};
    const loose = (id) => (random() < 0.5 ? later(id) : step(id));
    load(
      exports,
      (name) => ({ neverthrow, resultwise })[name],
      step,
      later,
      loose,
      loose,
      () => random() < 0.4,
      log,
      fault,
      resource,
      cell,
    );
    const tick = () => clock.isRunning && queueMicrotask(() => (clock.ticks++, tick()));
    tick();
    try {
      log("returned", await exports.entry.run(schedule % 3));
    } catch (thrown) {
      log("threw", thrown);
    }
    clock.isRunning = false;
    traces.push(trace);
  }
  return traces;
}

describe.each([
  ["try statements, with --all", programOf, true],
  ["call graphs", callGraphOf, false],
])("in random %s", (_title, generate, all) => {
  const sourceOf = (seed) => generate(seed, headerOf(seed));
  const pathOf = (seed) => `${folder}/seed${seed}.ts`;
  const isShifted = (seed) => migration.shifted.some(({ path }) => path === pathOf(seed));
  const count = (list, kind) => list.filter((each) => each.kind === kind).length;
  let folder, migration;
  beforeAll(async () => {
    const programs = Object.fromEntries(seeds.map((seed) => [`seed${seed}.ts`, sourceOf(seed)]));
    folder = sourceProject({ "effects.d.ts": effectTypes, ...programs });
    migration = await migrated(folder, "7", { functions: true, all });
  }, 600_000);

  it.each(seeds)("program %i keeps its traces and comments, and its microtasks unless it is listed", async (seed) => {
    const before = sourceOf(seed);
    const after = migration.texts.get(pathOf(seed)) ?? before;
    const isTimed = !isShifted(seed);
    expect(await tracesOf(after, isTimed), `${before}\nbecame\n${after}`).toEqual(await tracesOf(before, isTimed));
    const notes = (text) => text.match(/note \d+/g)?.sort();
    expect(notes(after)).toEqual(notes(before));
  });

  it("enough is converted for that to mean something", () => {
    if (all) return expect(count(migration.converted, "try")).toBeGreaterThan(2 * count(migration.skipped, "try"));
    expect(count(migration.converted, "function")).toBeGreaterThan(2 * seeds.length);
    const timed = seeds.filter((seed) => !isShifted(seed) && /Promise<Result/.test(migration.texts.get(pathOf(seed))));
    expect(timed.length).toBeGreaterThan(seeds.length / 10);
  });

  it("a second run finds nothing to do", async () => {
    expect((await migrated(folder, "7", { functions: true, all, texts: migration.texts })).files).toEqual([]);
  }, 600_000);
});
