/** Tells by its structure whether a package's type is a Result, and writes the setting that describes it. */
import { packageOf } from "../../analysis/project/packages.ts";
import { analyse, type Analysis } from "../../analysis/results/analysis.ts";
import type { Role } from "../../analysis/results/libraries/library.ts";
import { parseSettings } from "../../analysis/results/settings.ts";
import type { Sym } from "../../compiler/symbol.ts";
import type { Type } from "../../compiler/type.ts";

/** The properties that hold the payloads, where they can be told. */
interface Payloads {
  readonly value?: string | undefined;
  readonly error?: string | undefined;
}

const failureName = /^[ELF]$|err|fail|left|reason|cause/i;

const roles: readonly (readonly [RegExp, Role])[] = [
  [/^is(Ok|Right|Success)$/, "isOk"],
  [/^is(Err|Error|Left|Fail|Failure)$/, "isErr"],
  [/^(ok|right|success)$/i, "ok"],
  [/^(err|left|fail|failure)$/i, "err"],
  [/^unwrap$/, "unwrap"],
  [/^unwrapErr(or)?$/, "unwrapErr"],
];

export function unknownLibraryNotice(analysis: Analysis, module: string, symbol: Sym): string | undefined {
  const type = symbol.declaredType();
  // An alias may reach its class only through conditions: `[T] extends [never] ? never : Ok<T>`.
  const inner = type
    .members()
    .flatMap((member) => member.constraint()?.members() ?? [])
    .flatMap((each) => each.parts());
  const classes = inner.flatMap((each) => each.symbol() ?? []).filter((each) => each.is("Class", "Interface"));
  const found = [...new Set([symbol, ...classes])]
    .filter((each) => packageOf(each.files()[0] ?? "") === module)
    .flatMap((each) => describe(module, each) ?? []);
  if (found.length === 0) return undefined;

  const working = found.find((description) => {
    const { results } = parseSettings({ results: [description] }, module);
    return analyse(analysis.program, { ...analysis.settings, results }).containers.of(type);
  });
  const remedy = working
    ? `Add this to the resultwise entry in the tsconfig: "results": ${JSON.stringify([working])}`
    : `No setting can describe its form. Please ask for it to be supported.`;
  return `"${module}" is a Result library that resultwise does not know, so its Results go unchecked. ${remedy}`;
}

/** As the `results` setting takes it. */
function describe(module: string, symbol: Sym): object | undefined {
  const type = symbol.declaredType();
  const parameters = [...type.aliasArguments(), ...type.arguments()].filter((each) => each.is("TypeParameter"));
  const payloads = parameters.length > 0 && (twoSides(type, parameters) ?? oneClass(type, parameters));
  if (!payloads) return undefined;
  const operations = operationsOf(symbol, type);
  return {
    module,
    type: declaredNameOf(symbol),
    ...payloads,
    ...(Object.keys(operations).length > 0 && { operations }),
  };
}

/** `Success<T> | Failure<E>`: two members, which hold different things. */
function twoSides(type: Type, parameters: readonly Type[]): Payloads | undefined {
  const members = type.members();
  if (members.length !== 2 || !members.every((member) => member.is("Object", "Intersection"))) return undefined;
  const sides = members.map((member) => {
    const fields = fieldsOf(member).filter((field) => !field.type().is("Unit", "Never"));
    const field = fields.find((each) => parameters.includes(each.type())) ?? fields.find(isFailure);
    return { field, fails: field && (isFailure(field) || failureName.test(member.symbol()?.name ?? "")) };
  });
  const value = sides.find(({ fails }) => fails === false)?.field;
  const error = sides.find(({ fails }) => fails)?.field;
  return value && error && value.type() !== error.type() ? { value: value.name, error: error.name } : undefined;
}

/** `class Result<T, E>`, with a guard for a side and a parameter for each. */
function oneClass(type: Type, parameters: readonly Type[]): Payloads | undefined {
  if (!type.is("Object", "UnionOrIntersection") || parameters.length < 2) return undefined;
  if (!type.properties().some(({ name }) => roleOf(name)?.startsWith("is"))) return undefined;
  // The state of a request has such guards too, and a third for "not yet".
  if (type.properties().some(({ name }) => /^is(Pending|Loading)$/.test(name))) return undefined;
  const fields = fieldsOf(type).filter((field) =>
    field
      .type()
      .members()
      .some((each) => parameters.includes(each)),
  );
  return { value: fields.find((field) => !isFailure(field))?.name, error: fields.find(isFailure)?.name };
}

function fieldsOf(type: Type): Sym[] {
  return type.properties().filter((each) => each.is("Property", "GetAccessor") && !/^[#_$]/.test(each.name));
}

function isFailure(field: Sym): boolean {
  const type = field.type();
  return [field.name, type.is("TypeParameter") ? type.symbol()?.name : ""].some((name = "") => failureName.test(name));
}

/** As a method, `ok()` makes an Option of a Result, so only a function is taken for a constructor. */
function operationsOf(symbol: Sym, type: Type): Record<string, Role> {
  const methods = type.properties().map(({ name }) => name);
  const statics = symbol.is("Value") ? symbol.type().properties() : [];
  const functions = [...statics, ...(symbol.parent()?.exports() ?? [])].filter(
    (each) => roleOf(each.name) && each.target().is("Value"),
  );
  const names = [
    ...methods.filter((name) => !/^(ok|err)$/.test(roleOf(name) ?? "")),
    ...functions.map(({ name }) => name).filter((name) => !methods.includes(name)),
  ];
  return Object.fromEntries(names.sort().flatMap((name) => (roleOf(name) ? [[name, roleOf(name) as Role]] : [])));
}

function roleOf(name: string): Role | undefined {
  return roles.find(([form]) => form.test(name))?.[1];
}

/** That of a default export is "default". */
function declaredNameOf(symbol: Sym): string {
  return (symbol.declarations()[0] as { name?: { text?: string } } | undefined)?.name?.text ?? symbol.name;
}
