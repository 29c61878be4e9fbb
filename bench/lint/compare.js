import { interleave, printTable } from "../processes.js";
import { check, eslint, requestsOf, tsc } from "./commands.js";

/** The whole `recommended` preset, beside the compiler alone and beside the one rule of a peer. */
export function compareLinters(tsconfig, rounds) {
  const native = check(tsconfig, 7);
  const rows = interleave(
    [
      tsc(tsconfig, 7),
      native,
      check(tsconfig, 6),
      eslint(tsconfig, "none", "no rules"),
      eslint(tsconfig, "peer", "@ninoseki/eslint-plugin-neverthrow"),
      eslint(tsconfig, "ours", "`recommended`"),
    ],
    rounds,
  );
  const [compiler, , , , peer] = rows;
  printTable(
    ["Command", "Findings", "Seconds", "Times `tsc`", "Times the peer", "Node's peak (MB)"],
    rows.map(({ label, findings, seconds, megabytes }) => [
      label,
      findings ?? "",
      seconds.toFixed(2),
      (seconds / compiler.seconds).toFixed(2),
      (seconds / peer.seconds).toFixed(2),
      findings === undefined ? "" : megabytes.toFixed(0),
    ]),
  );
  console.log(`\n\`check\` sends TypeScript 7 ${requestsOf(native)} requests.`);
}
