/** Whose I/O a failure is. */
import { invoked, isInvocation } from "../../../syntax/calls.ts";
import { packageOf } from "../../project/packages.ts";
import type { Analysis } from "../../results/analysis.ts";
import { entry } from "../../results/libraries/index.ts";
import { calleeOf } from "../callee.ts";
import { databases } from "../foreign/packages/databases.ts";
import type { Hazard } from "../hazard.ts";

/** The package or platform module that fails. A body that does not parse is bad input, and no outage. */
export function outageOf(analysis: Analysis, { origin, classes, trail }: Hazard): string | undefined {
  const start = trail.at(-1);
  if (classes[0] === "SyntaxError" || !isInvocation(start)) return undefined;
  const { builtIn, external } = calleeOf(analysis, invoked(start));
  const name = builtIn?.split(".")[0] ?? packageOf(external?.files()[0] ?? "") ?? "";
  const isSynchronousIo = /^(fs|child_process)$/.test(name) || entry(databases, name.replace("@types/", ""));
  return origin === "rejects" || isSynchronousIo ? name : undefined;
}
