/** Throws that are a message to a framework, such as `redirect("/login")`. Nobody in between should catch them. */
import { memoize } from "../../compiler/memoize.ts";
import type { Program } from "../../compiler/program.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { invoked } from "../../syntax/calls.ts";
import { valueOf } from "../../syntax/scopes.ts";
import { packageOf, packagesIn } from "../project/packages.ts";
import type { Analysis } from "../results/analysis.ts";
import { calleeOf } from "./callee.ts";
import { lineageOf } from "./lineage.ts";

interface Framework {
  readonly name: string;
  /** The functions that throw its signals. */
  readonly throws?: readonly string[];
  /** The functions that make a signal, which their caller then throws. */
  readonly makes?: readonly string[];
  /** The functions that throw a caught signal again, and let any other error be. */
  readonly rethrows?: readonly string[];
}

export const frameworks: readonly Framework[] = [
  {
    name: "next",
    throws: ["redirect", "permanentRedirect", "notFound", "forbidden", "unauthorized"],
    rethrows: ["unstable_rethrow"],
  },
  { name: "@sveltejs/kit", throws: ["redirect", "error"], makes: ["redirect", "error"] },
  { name: "react-router", makes: ["redirect", "redirectDocument", "replace", "data"] },
  { name: "@tanstack/router-core", makes: ["redirect", "notFound"] },
  { name: "drizzle-orm", throws: ["rollback"] },
];

/** Whether a dependency's function is in one of the lists of its framework's row. */
export function isFrameworks(symbol: Sym | undefined, list: Exclude<keyof Framework, "name">): boolean {
  const rows = symbol ? frameworks.filter((row) => row[list]?.includes(symbol.name)) : [];
  return rows.some(({ name }) => symbol?.files().some((path) => packageOf(path) === name));
}

/** Whether a value of this type, when it is thrown, is a response, a promise to wait for, or a framework's signal. */
export function isSignal(analysis: Analysis, thrown: ts.Expression, member: Type): boolean {
  const lineage = lineageOf(member);
  if (lineage.includes("Error") && !lineage.includes("Response")) return false;
  if (lineage.includes("Response") || member.isThenable()) return true;
  const maker = valueOf(thrown);
  return is(maker, "CallExpression") && isFrameworks(calleeOf(analysis, invoked(maker)).external, "makes");
}

/** False where a program shows no sign of such throws, which spares reading what each try-wrapper runs. */
export const mayUseSignals = memoize((program: Program): boolean => {
  const packages = packagesIn(program);
  return (
    frameworks.some(({ name }) => packages.has(name)) ||
    program.pathsHolding(/\bthrow\s+(new\s+)?(Response|Promise)\b/).length > 0
  );
});
