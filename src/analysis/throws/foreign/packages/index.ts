/** Finds what is known of the package that declares a symbol. */
import { memoize } from "../../../../compiler/memoize.ts";
import type { Sym } from "../../../../compiler/symbol.ts";
import { ownerName } from "../../../project/built-ins.ts";
import { packageOf } from "../../../project/packages.ts";
import { entry } from "../../../results/libraries/index.ts";
import type { Row } from "../row.ts";
import { clients } from "./clients.ts";
import { databases } from "./databases.ts";
import { frameworks } from "./frameworks.ts";
import type { Package, Packages } from "./package.ts";
import { parsers } from "./parsers.ts";
import { schemas } from "./schemas.ts";
import { values } from "./values.ts";

export const packages: Packages = { ...schemas, ...parsers, ...values, ...clients, ...databases, ...frameworks };

const families = Object.keys(packages).filter((name) => name.endsWith("*"));

/** A workspace's package is a link that leads out of node_modules, or a copy that pnpm files under `file+`. */
export function isDependency(symbol: Sym | undefined): boolean {
  return (symbol?.files() ?? []).some(
    (path) => path.includes("/node_modules/") && !/\/\.pnpm\/([^/]*@)?file\+/.test(path),
  );
}

export const packageDeclaring = memoize((symbol: Sym): Package | undefined => {
  const declared = packageOf(symbol.files()[0] ?? "") ?? "";
  const name = declared.replace(/^@types\/(.*)__/, "@$1/").replace(/^@types\//, "");
  return entry(packages, families.find((family) => name.startsWith(family.slice(0, -1))) ?? name);
});

const generators = new Map(
  Object.values(packages).flatMap((known) => known.generates?.map((name) => [name, known] as const) ?? []),
);

export function packageGenerating(method: string | undefined): Package | undefined {
  return method === undefined ? undefined : generators.get(method);
}

const hasOwners = memoize((known: Package) => Object.keys(known.rows ?? {}).some((name) => name.includes(".")));

export const packageRow = memoize((symbol: Sym): Row | undefined => {
  const known = packageDeclaring(symbol);
  if (!known?.rows) return undefined;
  const { rows } = known;
  const owner = hasOwners(known) ? ownerName(symbol) : undefined;
  return entry(rows, `${owner}.${symbol.name}`) ?? entry(rows, symbol.name) ?? entry(rows, `${owner}.*`);
});
