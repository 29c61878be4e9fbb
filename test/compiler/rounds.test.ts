import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { Group, Question, Rounds } from "../../src/compiler/rounds.ts";
import { check, header, project } from "../cli/project.ts";
import { temporaryFolder } from "../support/folder.ts";

afterEach(() => void vi.unstubAllEnvs());

/** Forty alike things, a question that fails for the last, and the subjects of each trip. */
function alike() {
  const trips = [];
  const rounds = new Rounds((requests) => {
    trips.push([]);
    for (const request of requests) while (!request.next().done);
  });
  function* request({ n }) {
    yield trips.at(-1).push(n);
    if (n === 39) throw new Error("No answer");
    return n * 2;
  }
  const question = new Question({ request, likely: 0.8, arrived() {} });
  const group = new Group();
  const things = Array.from({ length: 40 }, (_, n) => ({ n }));
  for (const thing of things) rounds.join(thing, group);
  return { trips, ask: (n) => rounds.ask(question, things[n]) };
}

it("asks about each thing once, and tells of a failed guess only when its answer is wanted", () => {
  const { trips, ask } = alike();
  for (let n = 0; n < 39; n++) expect(ask(n)).toBe(n * 2);
  expect(trips.flat().sort((a, b) => a - b)).toEqual([...Array(40).keys()]);
  expect(trips.length).toBeLessThan(7);
  expect(() => ask(39)).toThrow("No answer");
});

it("stops guessing where the guesses go unused", () => {
  const { trips, ask } = alike();
  [38, 37, 36, 35, 34, 33].forEach(ask);
  expect(trips.slice(-2)).toEqual([[34], [33]]);
});

it("TypeScript 7 gets few requests for one more file of a kind, and finds what TypeScript 6 finds", async () => {
  const text = (n) => `${header}
    type Fault = { kind: "empty${n}" } | { kind: "large" };
    declare function parse(text: string): Result<{ id${n}: string }, Fault>;
    export async function submit(text: string): Promise<Result<number, Error>> {
      const parsed = parse(text);
      if (parsed.isErr()) switch (parsed.error.kind) { case "large": return save(); }
      parse(JSON.parse(text)).map((order) => order.id${n}.trim());
      return save(parsed._unsafeUnwrap().id${n});
    }`;
  async function run(count, typescript = undefined) {
    const timings = temporaryFolder();
    vi.stubEnv("TS_API_TIMING_DIR", timings);
    const files = Object.fromEntries(Array.from({ length: count }, (_, n) => [`file${n}.ts`, text(n)]));
    const found = await check(project(files, typescript));
    const [totals] = readdirSync(timings).map((name) => JSON.parse(readFileSync(join(timings, name))).timing.totals);
    return { requests: totals?.requestCount, problems: found.files.flatMap(({ problems }) => problems) };
  }
  const [few, many] = [await run(10), await run(30)];
  expect((many.requests - few.requests) / 20).toBeLessThan(12);
  expect(new Set(many.problems.map(({ rule }) => rule)).size).toBeGreaterThan(2);
  expect(many.problems).toEqual((await run(30, "typescript")).problems);
});

it("finds a syntax error in the last of many files", async () => {
  const files = Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`file${n}.ts`, "export {};"]));
  const found = await check(project({ ...files, "last.ts": "export const = 1;" }));
  expect(found.files.flatMap(({ problems }) => problems.map(({ message }) => message))).toEqual([
    expect.stringMatching(/^Parsing error/),
  ]);
});
