/** What kind a file is: TypeScript or JavaScript, a module, a declaration file, a test. */
import type { ts } from "../compiler/syntax.ts";

export function isJavaScript({ fileName }: ts.SourceFile): boolean {
  return /\.[cm]?jsx?$/.test(fileName);
}

/** A file that is no module is a script, whose top-level names are global. */
export function isModule(file: ts.SourceFile): boolean {
  return (file as { externalModuleIndicator?: unknown }).externalModuleIndicator !== undefined;
}

/** False for a component too, whose script may be in either language. */
export function isTypeScript({ fileName }: ts.SourceFile): boolean {
  return /\.[cm]?tsx?$/.test(fileName);
}

/** TypeScript or JavaScript, as opposed to a component or data. */
export function isScriptPath(path: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(path);
}

export function isDeclarationPath(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

const testFolders = ["test", "tests", "__tests__", "__mocks__"];

const testSuffixes = ["test", "spec", "e2e-spec"];

const extensions = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"];

/** `isTestFile` as globs, for ESLint. */
export const testFileGlobs = [`**/{${testFolders.join()}}/**`, `**/*.{${testSuffixes.join()}}.{${extensions.join()}}`];

/** The path is relative to the project, which may itself lie in a folder called `test`. */
export function isTestFile(relativePath: string): boolean {
  const folders = relativePath.split(/[\\/]/);
  const [extension = "", suffix = "", stem] = (folders.pop() ?? "").split(".").reverse();
  const named = stem !== undefined && testSuffixes.includes(suffix) && extensions.includes(extension);
  return named || folders.some((folder) => testFolders.includes(folder));
}
