/** What the user tells the analysis, for all rules at once. The editor, the command line and ESLint share it. */
import { SetupError } from "../../compiler/setup-error.ts";
import { type Role, roles } from "./libraries/library.ts";

export interface Settings {
  /** In-house Result types whose shape is not plain. */
  readonly results: readonly ResultDescription[];
  /** Functions that can fail although nothing in their code or documentation says so. */
  readonly throwing: readonly ThrowingFunction[];
  /** Functions to treat as if they could not fail. */
  readonly nonThrowing: readonly FunctionName[];
}

export interface ResultDescription {
  /** A package's name, or a path that starts with a dot, from the folder of the tsconfig file. */
  readonly module: string;
  /** A class, an interface, or an alias of a union of the two sides. */
  readonly type: string;
  /** The properties that hold the payloads. */
  readonly value: string;
  readonly error: string;
  /** What its methods and its module's functions do. */
  readonly operations: Readonly<Record<string, Role>>;
}

export interface FunctionName {
  /** As for a Result. Absent for a global. */
  readonly module: string | undefined;
  /** `parse`, or `Parser.parse` for a member. */
  readonly name: string;
}

export interface ThrowingFunction extends FunctionName {
  /** The class of what it throws. */
  readonly error: string | undefined;
}

export const settingNames = ["results", "throwing", "nonThrowing"] as const;

/** Checks settings as the user wrote them. `where` names their place for the message of a `SetupError`. */
export function parseSettings(written: unknown, where: string): Settings {
  const settings = fields(written ?? {}, where, settingNames);
  const list = <Item>(key: string, keys: string[], parse: (item: Fields, at: string) => Item): Item[] => {
    const items = settings[key] ?? [];
    if (!Array.isArray(items)) throw new SetupError(`${where}: "${key}" must be an array.`);
    return items.map((item, index) => {
      const at = `${where}: ${key}[${index}]`;
      return parse(fields(item, at, keys), at);
    });
  };
  const functionName = (item: Fields, at: string): FunctionName => ({
    module: optionalText(item, "module", at),
    name: text(item, "name", at),
  });
  return {
    results: list("results", ["module", "type", "value", "error", "operations"], (item, at) => ({
      module: text(item, "module", at),
      type: text(item, "type", at),
      value: optionalText(item, "value", at) ?? "value",
      error: optionalText(item, "error", at) ?? "error",
      operations: operations(item["operations"] ?? {}, `${at}.operations`),
    })),
    throwing: list("throwing", ["module", "name", "error"], (item, at) => ({
      ...functionName(item, at),
      error: optionalText(item, "error", at),
    })),
    nonThrowing: list("nonThrowing", ["module", "name"], functionName),
  };
}

type Fields = Readonly<Record<string, unknown>>;

/** Requires an object, with no keys but the allowed ones where those are given. */
export function fields(value: unknown, where: string, allowed?: readonly string[]): Fields {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new SetupError(`${where} must be an object, not ${JSON.stringify(value)}.`);
  }
  const unknown = allowed && Object.keys(value).find((key) => !allowed.includes(key));
  if (allowed && unknown !== undefined) {
    const remedy = allowed.length > 0 ? `Use one of: ${allowed.join(", ")}.` : "It takes none.";
    throw new SetupError(`${where} has the unknown option ${JSON.stringify(unknown)}. ${remedy}`);
  }
  return value as Fields;
}

function text(item: Fields, key: string, where: string): string {
  const value = item[key];
  if (typeof value === "string" && value !== "") return value;
  throw new SetupError(`${where} needs "${key}" to be a string that is not empty.`);
}

function optionalText(item: Fields, key: string, where: string): string | undefined {
  return item[key] === undefined ? undefined : text(item, key, where);
}

function operations(value: unknown, where: string): Readonly<Record<string, Role>> {
  for (const [name, role] of Object.entries(fields(value, where))) {
    if (roles.includes(role as Role)) continue;
    const given = `${JSON.stringify(name)} the unknown role ${JSON.stringify(role)}`;
    throw new SetupError(`${where} gives ${given}. Use one of: ${roles.join(", ")}.`);
  }
  return value as Record<string, Role>;
}
