/** Values that hold something which cannot be serialised or cloned. */
import type { Type } from "../../../../compiler/type.ts";
import type { CallTest } from "../row.ts";

export const holdsBigInt: CallTest = ({ checker }, { arguments: [value, replacer] = [] }) => {
  if (!value || (replacer && !checker.typeAt(replacer).is("Null", "Undefined"))) return false;
  return holds(checker.typeAt(value), (type) => type.is("BigIntLike"), "toJSON");
};

export const mayHoldFunction: CallTest = ({ checker }, { arguments: [value] = [] }) => {
  const type = value && checker.typeAt(value);
  return type !== undefined && (type.is("Unknown") || holds(type, (each) => each.callSignatures().length > 0));
};

const mostTypes = 24;

/** Searches the nearest fields and elements of a type, but not those of a type that has the method `unless`. */
function holds(root: Type, test: (type: Type) => boolean, unless?: string): boolean {
  const types = new Set(root.members());
  for (const type of types) {
    if (test(type)) return true;
    if (types.size > mostTypes || !type.is("Object") || (unless && type.property(unless))) continue;
    for (const member of contentsOf(type).flatMap((held) => held.members())) types.add(member);
  }
  return false;
}

function contentsOf(type: Type): readonly Type[] {
  if (type.alias()?.name === "Record") return type.aliasArguments().slice(1);
  return type.elements() ?? type.properties().flatMap((each) => (each.is("Property") ? [each.type()] : []));
}
