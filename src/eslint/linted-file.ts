/** What the rules need of the file that the linter is on. All rules share it. */
import type { TSESLint } from "@typescript-eslint/utils";
import { analyse, type Context } from "../analysis/results/analysis.ts";
import { fields, parseSettings, settingNames } from "../analysis/results/settings.ts";
import { classicProgram } from "../compiler/classic.ts";
import { assertKnownVersion } from "../compiler/load.ts";
import { memoize } from "../compiler/memoize.ts";
import { SetupError } from "../compiler/setup-error.ts";
import { explainFault } from "../engine/faults.ts";
import { compilerOf } from "./compiler.ts";
import { FixClashes } from "./fix-clashes.ts";
import { ownTypes, type Types } from "./own-types.ts";
import { type Positions, positionsIn } from "./positions.ts";

export interface LintedFile {
  /** Asked for by each rule, since a checker that has given up is replaced. */
  context(): Context;
  /** The whole file, of which the compiler may have seen only a part. */
  readonly source: string;
  readonly positions: Positions;
  readonly clashes: FixClashes;
}

/** One run of the rules over one text. With neither `linted` nor `obstacle`, the file has no types and needs none. */
export interface Visit {
  readonly linted?: LintedFile;
  /** Why the file cannot be checked at all. */
  readonly obstacle?: string;
  /** The faults that some rule has reported, which the others need not repeat. */
  readonly told: Set<string>;
}

type Linting = Pick<TSESLint.RuleContext<string, []>, "sourceCode" | "settings" | "filename" | "cwd">;

// By tree, since oxlint has one `sourceCode` object for all files.
const visits = new WeakMap<object, Visit>();

/** Throws a `SetupError` on bad settings, as a linter does on any bad configuration. */
export function visitOf(linting: Linting): Visit {
  const visit = visits.get(linting.sourceCode.ast) ?? { ...opened(linting), told: new Set() };
  visits.set(linting.sourceCode.ast, visit);
  return visit;
}

function opened(linting: Linting): Omit<Visit, "told"> {
  const { sourceCode, filename, cwd } = linting;
  const { settings, project } = settingsOf(linting.settings);
  try {
    const types = parserTypes(linting) ?? ownTypes({ filename, text: sourceCode.text, cwd, project });
    if (!types) return {};
    const { file } = types;
    return {
      linted: {
        context: () => ({ ...analyse(types.program(), settings), file }),
        source: sourceCode.text,
        positions: positionsIn(sourceCode, file),
        clashes: new FixClashes(file),
      },
    };
  } catch (error) {
    return { obstacle: error instanceof SetupError ? error.message : explainFault(error) };
  }
}

function parserTypes({ sourceCode, filename }: Linting): Types | undefined {
  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  const file = program && (esTreeNodeToTSNodeMap?.get(sourceCode.ast) ?? program.getSourceFile(filename));
  if (!program || !file) return undefined;
  const typescript = compilerOf(file);
  assertKnownVersion(typescript.version);
  return { file, program: () => classicProgram(typescript, program) };
}

const settingsOf = memoize((all: TSESLint.SharedConfigurationSettings) => {
  const where = "settings.resultwise";
  const { project, ...shared } = fields(all["resultwise"] ?? {}, where, [...settingNames, "project"]);
  if (project !== undefined && typeof project !== "string") {
    throw new SetupError(`${where}: "project" must be the path of a tsconfig file.`);
  }
  return { project, settings: parseSettings(shared, where) };
});
