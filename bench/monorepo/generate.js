/** An npm workspace of any size. Its packages are not built, and each imports two earlier ones. */
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { temporaryProject } from "../processes.js";

const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2023"],
  module: "preserve",
  types: [],
  skipLibCheck: true,
};

const moduleText = (n) => `import { err, ok, type Result } from "neverthrow";

export type Fault${n} = { kind: "empty" } | { kind: "large"; cents: number };

export function total${n}(lines: readonly { cents: number }[]): Result<number, Fault${n}> {
  if (lines.length === 0) return err({ kind: "empty" });
  const cents = lines.reduce((sum, line) => sum + line.cents, 0);
  return cents > ${n + 1000} ? err({ kind: "large", cents }) : ok(cents);
}

export async function describe${n}(texts: readonly string[]): Promise<string> {
  const sum = total${n}(texts.map((text) => ({ cents: text.length })));
  if (sum.isErr()) return sum.error.kind;
  return (await Promise.resolve(sum.value)).toFixed(2);
}
`;

/** Returns its root. A package's index drops one Result of each package that it imports, and one of its own. */
export function generateMonorepo({ packages, files, typescript }) {
  const sources = {
    "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
    "tsconfig.base.json": JSON.stringify({ compilerOptions }),
  };
  const numbers = (count) => [...Array(count).keys()];
  for (const p of numbers(packages)) {
    const used = [...new Set([p >> 1, p >> 2])].filter((other) => other < p);
    const own = {
      "package.json": JSON.stringify({ name: `@shop/p${p}`, type: "module", exports: "./dist/index.js" }),
      "tsconfig.json": JSON.stringify({
        extends: "../../tsconfig.base.json",
        compilerOptions: { rootDir: "src", outDir: "dist" },
      }),
      "src/index.ts": [
        ...used.map((other) => `import { total0 as from${other} } from "@shop/p${other}";\nfrom${other}([]);`),
        `import { total0 } from "./file0";\ntotal0([]);`,
        ...numbers(files).map((n) => `export * from "./file${n}";`),
      ].join("\n"),
      ...Object.fromEntries(numbers(files).map((n) => [`src/file${n}.ts`, moduleText(n)])),
    };
    for (const [name, text] of Object.entries(own)) sources[`packages/p${p}/${name}`] = text;
  }
  const root = temporaryProject(sources, { neverthrow: "neverthrow", typescript });
  mkdirSync(join(root, "node_modules/@shop"));
  for (const p of numbers(packages)) {
    symlinkSync(join(root, `packages/p${p}`), join(root, `node_modules/@shop/p${p}`), "junction");
  }
  return root;
}
