/** Planning a migration in memory. */
import { projectPaths } from "../analysis/project/mentions.ts";
import { analyse, type Analysis } from "../analysis/results/analysis.ts";
import { memoize } from "../compiler/memoize.ts";
import { SetupError } from "../compiler/setup-error.ts";
import type { Node, ts } from "../compiler/syntax.ts";
import { Revision } from "../edits/revision.ts";
import { readSource } from "../engine/source-text.ts";
import { withoutSuppressed } from "../engine/suppressions.ts";
import type { Workspace } from "../engine/workspace.ts";
import { candidatesAmong, type Conversions, convertFunctions } from "../refactors/function/conversions.ts";
import { Failures } from "../refactors/function/failures.ts";
import type { NamedFunction } from "../refactors/function/named.ts";
import { surroundingsOf } from "../refactors/function/surroundings.ts";
import { Skip } from "../refactors/skip.ts";
import { planTry } from "../refactors/try/plan.ts";
import { planWorthwhile } from "../refactors/try/policy.ts";
import { TryConversions } from "../refactors/try/steps.ts";
import { preferResult } from "../rules/prefer-result.ts";
import { requireLibrary } from "./library.ts";
import type { FileChange, Migration } from "./migration.ts";
import { report } from "./report.ts";

export interface PlanOptions {
  readonly functions: boolean;
  /** Convert the try statements that are boundaries too. */
  readonly all?: boolean;
  /** Selected files that belong to another project. Calls in them may change with a function of this one. */
  readonly others?: ReadonlySet<string>;
  readonly onProgress?: (label: string) => void;
}

export function planMigration({ projects }: Workspace, options: PlanOptions): Migration {
  const parts: Migration[] = [];
  const others = new Set<string>();
  const changes = new Map<string, FileChange>();
  for (const project of projects) {
    options.onProgress?.(`Reading ${project.tsconfig.path}`);
    const { program: onDisk, files } = project.open();
    // A project is checked against what the projects before it have become.
    const earlier = [...changes.values()].filter(({ path }) => onDisk.file(path));
    const program =
      earlier.length > 0 ? onDisk.withTexts(new Map(earlier.map(({ path, after }) => [path, after]))) : onDisk;
    try {
      const part = planProject(analyse(program, project.config.settings), files, { ...options, others });
      for (const file of part.files)
        changes.set(file.path, { ...file, before: changes.get(file.path)?.before ?? file.before });
      for (const path of files) others.add(path);
      parts.push(part);
    } finally {
      for (const each of new Set([program, onDisk])) each.dispose();
    }
  }
  return {
    files: [...changes.values()],
    converted: parts.flatMap((part) => part.converted),
    skipped: parts.flatMap((part) => part.skipped),
    propagating: parts.flatMap((part) => part.propagating),
    bridges: parts.flatMap((part) => part.bridges),
    boundaries: parts.flatMap((part) => part.boundaries),
    shifted: parts.flatMap((part) => part.shifted),
    typedBefore: parts.reduce((sum, part) => sum + part.typedBefore, 0),
  };
}

/**
 * Steps check at most the files that they edit, and the rest is checked once at the end. Only if that finds a new error
 * is it all done again, with the error's file checked at every step.
 */
export function planProject(analysis: Analysis, paths: readonly string[], options: PlanOptions): Migration {
  const everything = projectPaths(analysis.program);
  const sensitive = new Set<string>();
  for (;;) {
    const revision = new Revision(analysis, [...sensitive]);
    try {
      const migration = convert(revision, paths, options);
      options.onProgress?.("Checking the whole project");
      const broken = revision.texts.size > 0 ? revision.addedErrors(everything) : [];
      const [first] = broken;
      if (!first) return migration;
      if (broken.every(({ path }) => sensitive.has(path))) {
        throw new SetupError(
          `The migration would add an error to ${first.path} (${first.message}). Migrate one folder at a time.`,
        );
      }
      for (const { path } of broken) sensitive.add(path);
    } finally {
      revision.dispose();
    }
  }
}

function convert(
  revision: Revision,
  paths: readonly string[],
  { functions: withFunctions, all, others, onProgress }: PlanOptions,
): Migration {
  const { program } = revision.original;

  // TypeScript 7 sends a file's tree along with its text, so the disk is the cheaper place to look for a word.
  const onDisk = new Map(paths.map((path) => [path, readSource(path)]));
  const holding = (word: RegExp, { program } = revision.original): ts.SourceFile[] =>
    [...new Set([...paths, ...revision.texts.keys()])].flatMap(
      (path) => (word.test(revision.texts.get(path) ?? onDisk.get(path)?.text ?? "") && program.file(path)) || [],
    );
  const mayEdit = (path: string): boolean =>
    onDisk.get(path)?.lossless ?? (others?.has(path) === true && readSource(path).lossless);
  const hasDirectives = memoize((file: ts.SourceFile) => file.text.includes("eslint-disable"));
  const barred = (node: Node): Skip | undefined => {
    const file = node.getSourceFile();
    if (!mayEdit(file.fileName)) return new Skip("encoding");
    return hasDirectives(file) && isSuppressed(node) ? new Skip("suppressed") : undefined;
  };

  let functions: Conversions | undefined;
  if (withFunctions) {
    onProgress?.("Converting functions");
    const { original } = revision;
    const failures = new Failures(original);
    const around = { ...surroundingsOf(program), mayEdit };
    const wanted = ({ name }: NamedFunction): Skip | boolean =>
      onDisk.has(name.getSourceFile().fileName) && (barred(name) ?? true);
    functions = convertFunctions(revision, failures, candidatesAmong(original, failures, around, wanted), { barred });
  }
  onProgress?.("Converting try statements");
  const tries = new TryConversions(revision, holding(/\bcatch\b/), barred, all ? planTry : planWorthwhile);
  const catches = [...(functions?.plan.bodies.values() ?? [])].flatMap((body) => body.catches);
  for (const { statement, remaining } of catches) if (!remaining) tries.converted.add(statement);
  tries.run();

  const migration = report(revision, holding, tries, functions);
  requireLibrary(revision.original, migration.skipped);
  return migration;
}

function isSuppressed(node: Node): boolean {
  const finding = { rule: preferResult.name, start: node.getStart() };
  return withoutSuppressed(node.getSourceFile(), [finding]).length === 0;
}
