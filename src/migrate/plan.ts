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
import { bridgesIn } from "../refactors/function/bridge.ts";
import type { NamedFunction } from "../refactors/function/named.ts";
import { surroundingsOf } from "../refactors/function/plan.ts";
import { FunctionConversions } from "../refactors/function/steps.ts";
import { Skip } from "../refactors/skip.ts";
import { TryConversions } from "../refactors/try/steps.ts";
import { preferResult } from "../rules/prefer-result.ts";
import { requireLibrary } from "./library.ts";
import type { FileChange, Migration, Position, Skipped, Subject } from "./migration.ts";

export interface PlanOptions {
  readonly functions: boolean;
  readonly onProgress?: (label: string) => void;
}

export function planMigration({ projects }: Workspace, options: PlanOptions): Migration {
  const parts: Migration[] = [];
  for (const project of projects) {
    options.onProgress?.(`Reading ${project.tsconfig.path}`);
    const { program: onDisk, files } = project.open();
    // A project is checked against what the projects before it have become.
    const earlier = parts.flatMap((part) => part.files).filter(({ path }) => onDisk.file(path));
    const program =
      earlier.length > 0 ? onDisk.withTexts(new Map(earlier.map(({ path, after }) => [path, after]))) : onDisk;
    try {
      parts.push(planProject(analyse(program, project.config.settings), files, options));
    } finally {
      for (const each of new Set([program, onDisk])) each.dispose();
    }
  }
  return {
    files: parts.flatMap((part) => part.files),
    converted: parts.flatMap((part) => part.converted),
    skipped: parts.flatMap((part) => part.skipped),
    propagating: parts.flatMap((part) => part.propagating),
    bridges: parts.reduce((sum, part) => sum + part.bridges, 0),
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
  { functions: withFunctions, onProgress }: PlanOptions,
): Migration {
  const { program } = revision.original;

  // TypeScript 7 sends a file's tree along with its text, so the disk is the cheaper place to look for a word.
  const onDisk = new Map(paths.map((path) => [path, readSource(path)]));
  const holding = (word: RegExp, { program } = revision.original): ts.SourceFile[] =>
    paths.flatMap(
      (path) => (word.test(revision.texts.get(path) ?? onDisk.get(path)?.text ?? "") && program.file(path)) || [],
    );
  const mayEdit = (path: string): boolean => onDisk.get(path)?.lossless ?? false;
  const hasDirectives = memoize((file: ts.SourceFile) => file.text.includes("eslint-disable"));
  const wanted = (node: Node): Skip | true => {
    const file = node.getSourceFile();
    if (!mayEdit(file.fileName)) return new Skip("encoding");
    return hasDirectives(file) && isSuppressed(node) ? new Skip("suppressed") : true;
  };

  const tries = new TryConversions(revision, holding(/\bcatch\b/), wanted);
  const around = { ...surroundingsOf(program), mayEdit, convertsUncalled: false };
  const functions = new FunctionConversions(revision, withFunctions ? holding(/\bthrow\b/) : [], around, ({ name }) =>
    wanted(name),
  );
  // Either kind of change may open the way for the other, and a second run must find nothing to do.
  do {
    onProgress?.("Converting try statements");
    tries.run();
    if (withFunctions) onProgress?.("Converting functions");
  } while (functions.run());

  const skipped = [
    ...[...tries.skipped].map(([statement, { skip, current }]) => skippedAt(subjectAt(statement), skip, current)),
    ...[...functions.skipped].map(([target, { skip, current }]) =>
      skippedAt(functionSubject(target), skip, current.name),
    ),
  ];
  requireLibrary(revision.original, skipped);
  const final = revision.analysis;
  return {
    files: [...revision.texts]
      .map(([path, after]): FileChange => ({ path, before: program.file(path)?.text ?? "", after }))
      .sort(byPlace),
    converted: [...[...tries.converted].map(subjectAt), ...[...functions.converted].map(functionSubject)].sort(byPlace),
    skipped: skipped.sort(byPlace),
    propagating: [...functions.propagating].map(functionSubject).sort(byPlace),
    bridges: holding(/orThrow|=> \{\s*throw/, final).flatMap((file) => bridgesIn({ ...final, file })).length,
  };
}

function isSuppressed(node: Node): boolean {
  const finding = { rule: preferResult.name, start: node.getStart() };
  return withoutSuppressed(node.getSourceFile(), [finding]).length === 0;
}

function positionOf(node: Node): Position {
  const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  return { line: line + 1, column: character + 1 };
}

function subjectAt(node: Node): Subject {
  return { kind: "try", path: node.getSourceFile().fileName, ...positionOf(node) };
}

function functionSubject({ name }: NamedFunction): Subject {
  return { ...subjectAt(name), kind: "function", name: name.text };
}

function skippedAt(subject: Subject, { reason, message }: Skip, current: Node): Skipped {
  return { ...subject, reason, message, after: positionOf(current) };
}

function byPlace(a: FileChange | Subject, b: FileChange | Subject): number {
  if (a.path !== b.path) return a.path < b.path ? -1 : 1;
  return "line" in a && "line" in b ? a.line - b.line || a.column - b.column : 0;
}
