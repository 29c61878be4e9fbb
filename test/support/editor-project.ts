import { installedProject } from "./installed.ts";

export function tsconfigWith(entry = {}, rest = {}) {
  return {
    compilerOptions: {
      strict: true,
      target: "es2022",
      lib: ["es2022"],
      module: "esnext",
      moduleResolution: "bundler",
      types: [],
      skipLibCheck: true,
      plugins: entry ? [{ name: "resultwise/ts-plugin", ...entry }] : [],
    },
    include: ["src"],
    ...rest,
  };
}

export const store = `import { ok, type Result } from "resultwise";
export class SaveError extends Error {
  readonly _tag = "SaveError";
}
export function save(): Result<void, SaveError> {
  return ok();
}
`;

export const dropsOne = 'import { save } from "./store";\nsave();\n';

export const dropsThree = `import { ok, type Result } from "resultwise";
import { save, type SaveError } from "./store";
export function run(): Result<void, SaveError> {
  save();
  save();
  return ok();
}
export function again(): Result<void, SaveError> {
  save();
  return ok();
}
`;

export const parses = `/** Reads it. */
export function __read__(text: string): unknown {
  return JSON.parse(text);
}
`;

export const parsesTwice = `import type { Result } from "resultwise";
declare function done(): Result<number, Error>;
export function load(a: string, b: string): Result<number, Error> {
  JSON.parse(a);
  JSON.parse(b);
  return done();
}
`;

/** A failure two steps away, and a defect, which is only a hint. */
export const leaksAndAsserts = `import { ok, type Result } from "resultwise";
import { read } from "./read";
function check(text: string): void {
  if (text === "") throw new TypeError("empty");
}
export function load(text: string): Result<unknown, Error> {
  check(text);
  return ok(read(text));
}
`;

export const thrower = `export function half(n: number): number {
  if (n % 2) throw new RangeError("odd");
  return n / 2;
}
`;

/** A project with the packed package and a TypeScript installed, whose src/main.ts the editor tests write into. */
export function editorProject(typescript, files = {}) {
  return installedProject(
    {
      "package.json": { type: "module" },
      "tsconfig.json": tsconfigWith(),
      "src/store.ts": store,
      "src/main.ts": "export {};\n",
      "src/read.ts": "export const read = (text: string): unknown => JSON.parse(text);\n",
      "src/half.ts": thrower,
      "src/quarter.ts": 'import { half } from "./half";\nexport const quarter = half(2);\n',
      ...files,
    },
    { typescript },
  );
}
