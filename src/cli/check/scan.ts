/** Checks a workspace file by file, and tells of each step as it happens. */
import { FlowLimitError } from "../../compiler/flow-limit.ts";
import type { Program } from "../../compiler/program.ts";
import type { Config } from "../../engine/config.ts";
import { lintFile } from "../../engine/lint.ts";
import { openWorkspace, type Project, type WorkspaceRequest } from "../../engine/workspace.ts";
import type { PresetName } from "../../rules/rule.ts";
import { type Fixable, fixFiles, withChanges } from "./autofix.ts";
import { blindSpots } from "./blind-spots.ts";
import { autofixesOf, checkFile, type Detail } from "./check-file.ts";
import { idleSettings } from "./idle-settings.ts";
import type { FileReport } from "./report.ts";

export interface Job extends WorkspaceRequest, Detail {
  readonly preset?: PresetName | undefined;
  readonly fix: boolean;
  /** The source and tsconfig files that an earlier attempt has dealt with. */
  readonly skip: readonly string[];
}

export type Step =
  /** Work begins on a tsconfig file, or on a source file, which has a count. It takes the blame for a crash. */
  | { readonly kind: "start"; readonly path: string; readonly done?: number; readonly total?: number }
  | { readonly kind: "report"; readonly report: FileReport }
  | { readonly kind: "notice"; readonly notice: string };

type Tell = (step: Step) => void;

export async function scan(job: Job, tell: Tell): Promise<void> {
  const workspace = await openWorkspace(job);
  try {
    for (const project of workspace.projects) {
      if (!job.skip.includes(project.tsconfig.path)) scanProject(project, job, tell);
    }
  } finally {
    workspace.close();
  }
}

function scanProject(project: Project, job: Job, tell: Tell): void {
  const { tsconfig, compiler } = project;
  tell({ kind: "start", path: tsconfig.path });
  const { program, files } = project.open();
  const config = { ...project.config, preset: job.preset ?? project.config.preset };
  const skipped = new Set(job.skip);
  const paths = files.filter((path) => !skipped.has(path));
  const order = new Map(paths.map((path, index) => [path, index]));
  const start = (path: string): void => tell({ kind: "start", path, done: order.get(path), total: paths.length });

  const { written, notices } = fixFiles(program, job.fix ? paths : [], (current, path) => {
    start(path);
    return fixablesIn(current, path, config);
  });
  for (const notice of notices) tell({ kind: "notice", notice });
  const final = written.size > 0 ? withChanges(program, written) : program;

  for (const path of paths) {
    start(path);
    const report = checkFile(final, path, config, job);
    // If a compiler in another process has died, this throws, and the other files get a new one.
    if (report.incomplete) compiler.readTsconfig(tsconfig.path);
    tell({ kind: "report", report: { ...report, fixed: written.get(path)?.count } });
    if (final.checker.hasGivenUp()) throw new FlowLimitError();
  }
  tell({ kind: "start", path: tsconfig.path });
  const doubts =
    files.length > 0
      ? [...blindSpots(final, tsconfig.path, paths), ...idleSettings(final, tsconfig.path, config.settings)]
      : [];
  for (const notice of doubts) tell({ kind: "notice", notice });
  for (const each of new Set([final, program])) each.dispose();
}

function fixablesIn(program: Program, path: string, config: Config): Fixable[] {
  const file = program.file(path);
  if (!file || program.syntaxErrors(path).length > 0) return [];
  const { findings } = lintFile(program, file, config);
  if (program.checker.hasGivenUp()) throw new FlowLimitError();
  return findings.flatMap((finding) => {
    const [fix] = autofixesOf(finding);
    return fix ? [{ start: finding.start, end: finding.end, edits: fix.edits }] : [];
  });
}
