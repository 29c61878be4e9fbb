import { compilerOptions } from "../../cli/project.ts";

export const saving = (body = "") => `export function save(text: string): string {\n  ${body}\n  return text;\n}\n`;

/** `app` calls `store`, which is not built, where it promises a Result. `other` imports neither. */
export function workspaceFiles(dependencies) {
  const member = (name, more, source) => ({
    [`packages/${name}/package.json`]: {
      name,
      version: "1.0.0",
      exports: "./dist/index.js",
      scripts: { results: "resultwise check" },
      dependencies: { ...dependencies, ...more },
    },
    [`packages/${name}/tsconfig.json`]: { extends: "../../tsconfig.base.json" },
    [`packages/${name}/src/index.ts`]: source,
  });
  return {
    "tsconfig.base.json": { compilerOptions },
    ...member("store", {}, saving()),
    ...member("other", {}, `export const other = 1;\n`),
    ...member(
      "app",
      { store: "*" },
      `import { ok, type Result } from "neverthrow";\nimport { save } from "store";\nexport const run = (text: string): Result<string, Error> => ok(save(text));\n`,
    ),
  };
}

/** After this edit of `store`, the only finding is in `app`. */
export const storeThrows = { "packages/store/src/index.ts": saving("JSON.parse(text);") };
