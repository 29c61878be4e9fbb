/** One outcome from those of the projects, the same in whatever order they were checked. */
import type { Layout } from "../../engine/layout.ts";
import { nearness } from "../../engine/ownership.ts";
import { realPath } from "../../engine/paths.ts";
import type { FoundProject } from "../../engine/projects.ts";
import { shortPath } from "../terminal.ts";
import { type FileReport, type ProjectNotes, type Run, uncheckedFile } from "./report.ts";

/** What has been found in one project. */
export interface Part {
  readonly project: FoundProject;
  readonly files: Map<string, FileReport>;
  readonly notes: Partial<ProjectNotes>[];
}

export function merge({ broken, uncovered }: Layout, parts: readonly Part[]): Run {
  // Two projects may import a file that neither names.
  const chosen = new Map<string, { report: FileReport; tsconfig: string }>();
  for (const { project, files } of parts) {
    const tsconfig = project.tsconfig.path;
    for (const report of files.values()) {
      const real = realPath(report.path);
      const rival = chosen.get(real);
      if (!rival || nearness(tsconfig, real) > nearness(rival.tsconfig, real)) chosen.set(real, { report, tsconfig });
    }
  }
  const files = [
    ...[...chosen.values()].map(({ report }) => report),
    ...broken.map(({ path, message }) => uncheckedFile(path, `This project could not be checked. ${message}`)),
  ];
  const checked = [...chosen.values()].filter(({ report, tsconfig }) => report.path !== tsconfig);
  const all = (kind: keyof ProjectNotes): string[] => [
    ...new Set(parts.flatMap(({ notes }) => notes.flatMap((each) => each[kind] ?? []))),
  ];
  const unseen = uncovered.map(
    (folder) =>
      `No tsconfig.json includes the TypeScript in ${shortPath(folder)}, so it goes unchecked. Add one there.`,
  );
  return {
    files: files.sort((a, b) => (a.path < b.path ? -1 : 1)),
    projects: new Set(checked.map(({ tsconfig }) => tsconfig)).size,
    notices: [...unseen, ...all("notices")],
    libraries: all("libraries").sort(),
    unknownLibraries: all("unknownLibraries").sort(),
  };
}
