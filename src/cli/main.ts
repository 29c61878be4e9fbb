#!/usr/bin/env node
import { CommanderError } from "commander";
import { SetupError } from "../compiler/setup-error.ts";
import { commandLine } from "./program.ts";
import { printable } from "./terminal.ts";

// A reader such as `head` may close the pipe early, which changes nothing about the verdict.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(`Could not write the output: ${error.message}.`);
});

commandLine((status) => (process.exitCode ??= status))
  .parseAsync()
  .catch(explain);

function explain(error: unknown): void {
  if (error instanceof SetupError) fail(error.message);
  else if (!(error instanceof CommanderError)) {
    fail("Please report this fault:");
    console.error(error);
  } else if (error.code === "commander.help" && error.exitCode !== 0) process.exitCode = 2;
  else if (error.exitCode !== 0) {
    const cause = error.message.replace(/^error: /, "").replaceAll("\n", " ");
    fail(`${/[.)]$/.test(cause) ? cause : `${cause}.`} See "resultwise --help".`);
  }
}

function fail(message: string): void {
  process.stderr.write(`resultwise: ${printable(message)}\n`);
  process.exitCode = 2;
}
