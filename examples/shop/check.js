// Shows what `resultwise check` finds in the shop. The mistakes are meant, so here it is a failure to miss one.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";

const mistakes = [
  ["cart.ts", "wrap-throwing-call"],
  ["cart.ts", "no-ok-null"],
  ["checkout.ts", "no-unchecked-unwrap"],
  ["checkout.ts", "no-floating-result"],
  ["checkout.ts", "exhaustive-match"],
];

const command = fileURLToPath(new URL("dist/cli/main.mjs", import.meta.resolve("resultwise/package.json")));
const shop = fileURLToPath(new URL(".", import.meta.url));
const { status, stdout } = spawnSync(process.execPath, [command, "check", "--project", shop], {
  encoding: "utf8",
  env: { ...(process.stdout.isTTY && { FORCE_COLOR: "1" }), ...process.env },
  stdio: ["ignore", "pipe", "inherit"],
});
process.stdout.write(stdout);

const lines = stripVTControlCharacters(stdout).split("\n");
const missed = mistakes.filter(
  ([file, rule]) => !lines.some((line) => line.includes(`${file}:`) && line.endsWith(`resultwise/${rule}`)),
);
for (const [file, rule] of missed) console.error(`The example failed: ${rule} found nothing in ${file}.`);
if (status !== 1) console.error(`The example failed: check exited with ${status}, where findings give 1.`);
process.exitCode = missed.length === 0 && status === 1 ? 0 : 1;
