/** The commands and their flags. Each command's code is loaded only when it runs. */
import { Command, InvalidArgumentError, Option } from "commander";
import { description, version } from "../../package.json";
import { presetNames } from "../rules/rule.ts";
import type { CheckOptions } from "./check/command.ts";
import { formats } from "./check/formats/index.ts";
import type { InitOptions } from "./init/command.ts";
import type { MigrateOptions } from "./migrate/command.ts";

const exitStatuses = `
Exit status:
  0  clean
  1  findings of error severity
  2  could not run`;

/** `exit` is given the status of a command that has finished. Commander's own faults are thrown. */
export function commandLine(exit: (status: number) => void): Command {
  const program = new Command("resultwise")
    .description(description)
    .version(version, "-v, --version")
    .addHelpText("afterAll", exitStatuses)
    .configureOutput({ outputError() {} })
    .exitOverride();

  program
    .command("check")
    .description("report dropped and mishandled Results")
    .argument("[paths...]", "files and folders to check (default: every project here)")
    .addOption(project())
    .addOption(preset("the rules to run (default: the tsconfig's preset, or recommended)"))
    .option("--fix", "apply the fixes that keep behaviour")
    .option("--max-warnings <count>", "exit with 1 on more warnings than this", count)
    .addOption(format(Object.keys(formats)))
    .option("--baseline <file>", "excuse the findings in this file (default: the nearest resultwise-baseline.json)")
    .option("--no-baseline", "report every finding")
    .option("--update-baseline", "record the present findings in the baseline")
    .addOption(ignorePattern())
    .option("--cache", "check only what may have changed since the last run")
    .option("--cache-location <folder>", "keep the cache here (default: node_modules/.cache/resultwise)")
    .option("-j, --jobs <count>", "projects to check at once (default: as cores and memory allow)", jobs)
    .action(async (paths: string[], options: CheckOptions) => {
      const { checkCommand } = await import("./check/command.ts");
      exit(await checkCommand(paths, options));
    });

  program
    .command("migrate")
    .description("turn try/catch and throw into Results, and show the diff")
    .argument("[paths...]", "files and folders to convert (default: every project here)")
    .addOption(project())
    .addOption(ignorePattern())
    .option("--write", "change the files", false)
    .option("--functions", "also return the project's own errors, typed, through their callers", false)
    .option("--all", "convert every try statement, also those that are boundaries", false)
    .addOption(format(["pretty", "json"]))
    .action(async (paths: string[], options: MigrateOptions) => {
      const { migrateCommand } = await import("./migrate/command.ts");
      exit(await migrateCommand(paths, options));
    });

  program
    .command("init")
    .description("set a project up for the editor, ESLint and oxlint")
    .addOption(project())
    .addOption(preset("the rules to start with (default: recommended)"))
    .addOption(ignorePattern())
    .option("--dry-run", "show the changes, and write nothing")
    .option("--no-eslint", "leave ESLint out")
    .option("--no-oxlint", "leave oxlint out")
    .action(async (options: InitOptions) => {
      const { initCommand } = await import("./init/command.ts");
      exit(await initCommand(options));
    });

  program
    .command("explain")
    .description("print a rule's page of the manual")
    .argument("[rule]", "its name, with or without resultwise/ (default: list the rules)")
    .action(async (rule: string | undefined) => exit((await import("./explain.ts")).explainCommand(rule)));

  program
    .command("lsp")
    .description("serve findings and fixes to an editor, by the Language Server Protocol")
    .option("--stdio", "use standard input and output (the default; editors pass it)")
    .option("--clientProcessId <pid>", "exit when this process has ended")
    .action(async () => (await import("../lsp/index.ts")).startServer());

  return program;
}

function project(): Option {
  return new Option("-p, --project <path>", "only this tsconfig file or folder, and its references");
}

function ignorePattern(): Option {
  return new Option(
    "--ignore-pattern <pattern>",
    "leave out what this .gitignore pattern matches (may be repeated)",
  ).argParser((pattern, earlier: string[] | undefined) => [...(earlier ?? []), pattern.replace(/^\.\//, "/")]);
}

function preset(help: string): Option {
  return new Option("--preset <name>", help).choices(presetNames);
}

function format(names: readonly string[]): Option {
  return new Option("--format <name>", "how to print the report").choices(names).default("pretty");
}

function count(written: string): number {
  if (/^(\d+|-1)$/.test(written)) return Number(written);
  throw new InvalidArgumentError("Give a whole number, or -1 for no limit.");
}

function jobs(written: string): number {
  if (/^[1-9]\d*$/.test(written)) return Number(written);
  throw new InvalidArgumentError("Give a whole number from 1 up.");
}
