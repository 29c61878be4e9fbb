/** What the rules need of the file that ESLint is linting. All rules share it. */
import type { TSESLint } from "@typescript-eslint/utils";
import { analyse, type Context } from "../analysis/results/analysis.ts";
import { libraries } from "../analysis/results/libraries/index.ts";
import { parseSettings } from "../analysis/results/settings.ts";
import { classicProgram } from "../compiler/classic.ts";
import { memoize } from "../compiler/memoize.ts";
import { SetupError } from "../compiler/setup-error.ts";
import { isDeclarationPath } from "../syntax/file-kind.ts";
import { compilerOf } from "./compiler.ts";
import { type Positions, positionsIn } from "./positions.ts";

export interface LintedFile {
  readonly context: Context;
  /** The whole file, of which the compiler may have seen only a part. */
  readonly source: string;
  readonly positions: Positions;
}

type Linting = Pick<TSESLint.RuleContext<string, []>, "sourceCode" | "settings" | "filename">;

const settingsOf = memoize((all: TSESLint.SharedConfigurationSettings) =>
  parseSettings(all["resultwise"], "settings.resultwise"),
);
const positionsOf = new WeakMap<object, Positions>();

/** Nothing for a file that has no types and needs none. Throws where one that needs them has none. */
export function lintedFile({ sourceCode, settings, filename }: Linting): LintedFile | undefined {
  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  const file = esTreeNodeToTSNodeMap?.get(sourceCode.ast) ?? program?.getSourceFile(filename);
  if (!program || !file) {
    if (!needsTypes(filename, sourceCode.text)) return undefined;
    throw new SetupError(
      `resultwise needs type information for ${filename}. Use typescript-eslint's parser, and set languageOptions.parserOptions.projectService to true.`,
    );
  }
  const positions = positionsOf.get(sourceCode) ?? positionsIn(sourceCode, file);
  positionsOf.set(sourceCode, positions);
  return {
    context: { ...analyse(classicProgram(compilerOf(file), program), settingsOf(settings)), file },
    source: sourceCode.text,
    positions,
  };
}

/** The presets apply to every file, and most projects lint some plain JavaScript, such as eslint.config.js, untyped. */
function needsTypes(filename: string, text: string): boolean {
  if (/\.[cm]?tsx?$/.test(filename)) return !isDeclarationPath(filename);
  if (/<script\b[^>]*\blang=["']?ts/.test(text)) return true;
  const imported = [...text.matchAll(/\b(?:from\s*|require\()["']([^"'\n]+)["']/g)].map(([, specifier]) => specifier);
  return libraries.some(({ name }) => imported.includes(name));
}
