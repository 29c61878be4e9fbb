/** Finding the very TypeScript that built the parser's program. A monorepo may hold several, and their enums differ. */
import { createRequire } from "node:module";
import type { ClassicTypeScript } from "../compiler/classic.ts";
import { memoize } from "../compiler/memoize.ts";
import { SetupError } from "../compiler/setup-error.ts";
import type { ts } from "../compiler/syntax.ts";

export function compilerOf(file: ts.SourceFile): ClassicTypeScript {
  return compilerWith(file.constructor);
}

const compilerWith = memoize((sourceFileClass: object): ClassicTypeScript => {
  const isBuilder = (exports: unknown): exports is ClassicTypeScript => {
    const { createSourceFile, ScriptTarget } = (exports ?? {}) as Partial<ClassicTypeScript>;
    return !!ScriptTarget && createSourceFile?.("", "", ScriptTarget.Latest).constructor === sourceFileClass;
  };
  const load = createRequire(import.meta.url);
  for (const [path, module] of Object.entries(load.cache)) {
    if (/(typescript|tsserverlibrary)\.js$/.test(path) && isBuilder(module?.exports)) return module.exports;
  }
  try {
    // Some module loaders keep their cache to themselves.
    const peer: unknown = load("typescript");
    if (isBuilder(peer)) return peer;
  } catch {
    // The error below says what to do.
  }
  throw new SetupError(
    "resultwise cannot find the TypeScript that ESLint's parser uses. Install typescript 5.4 to 6 beside ESLint.",
  );
});
