#!/usr/bin/env node
import { Command, Option } from "commander";
import { SetupError } from "../compiler/setup-error.ts";
import type { CheckOptions } from "./check/command.ts";

const program = new Command("resultwise");
program
  .command("check [paths...]")
  .option("-p, --project <path>")
  .addOption(new Option("--preset <name>").choices(["recommended", "strict", "migration"]))
  .addOption(new Option("--format <name>").choices(["pretty", "json"]).default("pretty"))
  .action(async (paths: string[], options: CheckOptions) => {
    process.exitCode = await (await import("./check/command.ts")).checkCommand(paths, options);
  });

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof SetupError ? `resultwise: ${error.message}` : error);
  process.exitCode = 2;
}
