import { lintFile } from "../../engine/lint.ts";
import { openWorkspace } from "../../engine/workspace.ts";
import type { PresetName } from "../../rules/rule.ts";
import { counted } from "../terminal.ts";
import { json } from "./formats/json.ts";
import { pretty } from "./formats/pretty.ts";
import { type FileReport, type Problem, totalsOf } from "./report.ts";

export interface CheckOptions {
  readonly project?: string;
  readonly preset?: PresetName;
  readonly format: "pretty" | "json";
}

export async function checkCommand(paths: string[], options: CheckOptions): Promise<number> {
  const workspace = await openWorkspace({ cwd: process.cwd(), project: options.project, paths });
  const reports: FileReport[] = [];
  try {
    for (const project of workspace.projects) {
      const { program, files } = project.open();
      const config = { ...project.config, preset: options.preset ?? project.config.preset };
      for (const path of files) {
        const file = program.file(path);
        if (!file) continue;
        const { findings, faults } = lintFile(program, file, config);
        for (const { error } of faults) console.error(path, error);
        const problems = findings.map((finding): Problem => {
          const from = file.getLineAndCharacterOfPosition(finding.start);
          const to = file.getLineAndCharacterOfPosition(finding.end);
          const place = {
            line: from.line + 1,
            column: from.character + 1,
            endLine: to.line + 1,
            endColumn: to.character + 1,
          };
          return { ...finding, ...place, fixes: options.format === "json" ? finding.fixes() : [] };
        });
        reports.push({ path, text: file.text, problems });
      }
      program.dispose();
    }
  } finally {
    workspace.close();
  }
  const { errors } = totalsOf(reports.flatMap(({ problems }) => problems));
  process.stdout.write(options.format === "json" ? json(reports) : `${pretty(reports)}${counted(errors, "error")}\n`);
  return errors > 0 ? 1 : 0;
}
