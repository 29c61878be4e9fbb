/** What to make of a caught value, so that it is an error that the function may return. */
import type { Context } from "../../analysis/results/analysis.ts";
import { describeUnion } from "../../analysis/results/describe-types.ts";
import { mostClasses } from "../../analysis/throws/graph.ts";
import type { Hazard } from "../../analysis/throws/hazard.ts";
import type { Node } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import type { ErrorType } from "../../edits/propagate.ts";
import { symbolCode } from "../../edits/type-names.ts";
import type { Writer } from "../../edits/writer.ts";
import { lookUp } from "../../syntax/scopes.ts";
import { catchAll, ErrorBuilder } from "./error-builder.ts";

export interface Conversion {
  readonly types: readonly ErrorType[];
  /** Code for the error, given the name of what was caught. That name itself where it is kept as it is. */
  readonly code: (writer: Writer, cause: string) => string | undefined;
  /** It throws some failures again, which reads well as a wrapper's mapper but not in a `catch` clause. */
  readonly rethrows?: true;
}

/**
 * Best first: a catch-all that the function declares, a declared class that is all that is thrown, a plain `Error`, for
 * which its type must be widened, and last the only error that it has. None is a cast, since the code may throw more
 * than we know of.
 */
export function conversionsFor(
  context: Context,
  place: Node,
  declared: readonly Type[],
  hazards: readonly Hazard[] = [],
): Conversion[] {
  if (declared.some((type) => type.is("Unknown", "Any"))) return [{ types: ["unknown"], code: (_, cause) => cause }];
  const error = lookUp("Error", place)
    ? undefined
    : context.checker.resolveName("Error", "Type", place)?.declaredType();
  const sorted = [...new Set(declared)].sort((a, b) => a.text().localeCompare(b.text(), "en"));
  const thrown = sorted.filter((type) => type !== error && hazards.some((hazard) => isOfClass(hazard, type)));
  const nameOf = (type: Type, { imports }: Writer): string | undefined => {
    const symbol = type.symbol();
    return symbol && symbolCode(context, imports, symbol, place, "value");
  };

  const built = (type: Type): Conversion => ({
    types: type === error ? [type] : [...new Set([type, ...thrown])],
    code(writer, cause) {
      const made = new ErrorBuilder(context, writer, place, cause, error).build(type);
      // What is already one of the function's errors must not be buried in another.
      const names = type === error || made === undefined ? [] : thrown.flatMap((each) => nameOf(each, writer) ?? []);
      const test = names.map((name) => `${cause} instanceof ${name}`).join(" || ");
      return test ? `${test} ? ${cause} : ${made}` : made;
    },
  });
  const picked = (type: Type): Conversion => ({
    types: [type],
    rethrows: true,
    code(writer, cause) {
      const name = writer.can("catching") ? nameOf(type, writer) : undefined;
      return name && `${writer.write("catching", place, { class: name })}(${cause})`;
    },
  });
  const isAllThatIsThrown = (type: Type): boolean =>
    hazards.length < mostClasses && hazards.every((hazard) => isOfClass(hazard, type));
  return [
    ...sorted.filter((type) => type === error).map(built),
    ...sorted.filter((type) => type.is("String") || isCatchAll(type)).map(built),
    ...thrown.filter(isAllThatIsThrown).map(picked),
    ...(error ? [built(error)] : []),
    ...(sorted.length === 1 && sorted[0]?.is("Object", "Intersection") ? sorted.map(built) : []),
  ];
}

/** `instanceof` would narrow to a generic class with `any` for its type arguments. */
function isOfClass({ classes }: Hazard, type: Type): boolean {
  return classes.includes(type.symbol()?.name ?? "") && !type.text().includes("<");
}

function isCatchAll(type: Type): boolean {
  if (catchAll.test(describeUnion([type]))) return true;
  const tags = type.is("Object")
    ? ["_tag", "type", "kind", "code", "reason"].flatMap((name) => type.propertyType(name) ?? [])
    : [];
  return tags.some((tag) =>
    tag.members().some((member) => member.is("Literal", "EnumLike") && catchAll.test(member.text())),
  );
}
