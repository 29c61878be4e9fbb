import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, inject, it } from "vitest";
import { temporaryFolder } from "../support/folder.ts";
import { repository } from "../support/repository.ts";

const { devDependencies: pinned } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
const toolchains = {
  6: { typescript: pinned.typescript, eslint: pinned.eslint, "typescript-eslint": pinned["typescript-eslint"] },
  7: { typescript: pinned["typescript-7"].replace("npm:typescript@", "") },
};

const commit = execFileSync("git", ["rev-parse", "HEAD"], { cwd: repository, encoding: "utf8" }).trim();

/** The git URL installs the last commit, and the tarball the working tree. */
const sources = {
  tarball: `file:${inject("packed").tarball}`,
  git: `git+${pathToFileURL(repository).href.replace(/\/$/, "")}#${commit}`,
};

// What `npm run` and vitest add would let a project find this checkout's packages and settings.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache))|NODE_)/.test(name)),
);
const managers = { npm: ["npm"], pnpm: [process.execPath, join(repository, "node_modules/pnpm/bin/pnpm.cjs")] };

function run(cwd, [command, ...args]) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

function project(source, devDependencies) {
  return temporaryFolder({
    "package.json": {
      name: "app",
      type: "module",
      dependencies: { resultwise: source },
      devDependencies,
      scripts: { setup: "resultwise init", check: "resultwise check", lint: "eslint src", build: "tsc" },
      // pnpm builds a git dependency only with leave for that very commit.
      pnpm: { onlyBuiltDependencies: [`resultwise@${sources.git}`] },
    },
    "tsconfig.json": {
      compilerOptions: { strict: true, module: "nodenext", rootDir: "src", outDir: "dist", types: [] },
    },
    "src/main.ts": `import { err, ok } from "resultwise";
const half = (n: number) => (n % 2 ? err(new RangeError("odd")) : ok(n / 2));
half(3);
console.log(half(4).unwrapOr(0));
`,
  });
}

describe.each(Object.entries(managers))("with %s", (_name, manager) => {
  const cases = Object.keys(sources).flatMap((source) => Object.keys(toolchains).map((version) => [source, version]));

  it.each(cases)("from %s, on TypeScript %s, it builds, runs and finds a dropped Result", (source, version) => {
    const folder = project(sources[source], toolchains[version]);
    for (const step of [["install"], ["run", "setup"], ["run", "build"]]) {
      const { status, output } = run(folder, [...manager, ...step]);
      expect(status, output).toBe(0);
    }
    expect(execFileSync(process.execPath, ["dist/main.js"], { cwd: folder, encoding: "utf8" })).toBe("2\n");
    for (const script of "eslint" in toolchains[version] ? ["check", "lint"] : ["check"]) {
      expect(run(folder, [...manager, "run", script])).toEqual({
        status: 1,
        output: expect.stringMatching(/3:1 .*resultwise\/no-floating-result/),
      });
    }
  });

  it("a production install brings no other package", () => {
    const folder = project(sources.tarball, {});
    expect(run(folder, [...manager, "install"]).status).toBe(0);
    const installed = readdirSync(join(folder, "node_modules"), { recursive: true }).flatMap(
      (path) => /(?:^|node_modules[\\/])([^\\/.]+)[\\/]package\.json$/.exec(path)?.[1] ?? [],
    );
    expect(new Set(installed)).toEqual(new Set(["resultwise"]));
  });
});
