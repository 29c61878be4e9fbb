/** The types of instances, and which of them could pass for one another. */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { heldBy } from "../../analysis/results/containers.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { memberName } from "../../syntax/expressions.ts";

/** Nothing for a literal, or for a generic type, which fits more than its declaration does. */
export function instanceTypeOf({ checker }: Analysis, owner: Node): Type | undefined {
  if (is(owner, "TypeLiteral"))
    return is(owner.parent, "TypeAliasDeclaration") && !owner.parent.typeParameters
      ? checker.writtenType(owner)
      : undefined;
  if (!is(owner, "ClassDeclaration", "InterfaceDeclaration") || !owner.name || owner.typeParameters) return undefined;
  return checker.symbolAt(owner.name)?.declaredType();
}

/** The objects that a type is, or holds as an array or a promise does. */
export function contentsOf(type: Type): Type[] {
  const members = type.constraint()?.members() ?? [];
  const held = members.flatMap((member) => heldBy(member) ?? []);
  return [...members, ...held.flatMap((each) => each.members())].filter((each) => each.is("Object", "Intersection"));
}

/** With its own type parameters, if it has any. */
export function declaredTypeOf({ checker }: Analysis, owner: Node): Type | undefined {
  const isNamed = is(owner, "ClassDeclaration", "InterfaceDeclaration");
  return isNamed && owner.name ? checker.symbolAt(owner.name)?.declaredType() : undefined;
}

/** Whether one of two types has all the members that the other requires, whatever their type arguments are. */
export function mayFit(first: Type, second: Type): boolean {
  const covers = (given: Type, wanted: Type): boolean => {
    const names = new Set(given.properties().map(({ name }) => name));
    const isOptional = (node: Node): boolean => (node as Partial<ts.PropertySignature>).questionToken !== undefined;
    const isRequired = (declarations: readonly Node[]): boolean =>
      declarations.length > 0 && !declarations.some(isOptional);
    // A mapped type may have made a member optional.
    const isPlain = wanted.baseTypes().every((base) => base.symbol()?.is("Class", "Interface"));
    return !isPlain || wanted.properties().every((each) => names.has(each.name) || !isRequired(each.declarations()));
  };
  return covers(first, second) || covers(second, first);
}

const fewestMembers = 3;

/** A double may have few of the real object's members, but most of its own are among them. */
export function mayDouble(double: Node, real: Type): boolean {
  const members: readonly Node[] = is(double, "ObjectLiteralExpression")
    ? double.properties
    : is(double, "ClassDeclaration") && !double.heritageClauses?.some((each) => each.getText().startsWith("extends"))
      ? double.members.filter((each) => is(each, "MethodDeclaration"))
      : [];
  const names = members.flatMap((each) => memberName(each as ts.NamedDeclaration) ?? []);
  const known = new Set(real.properties().map(({ name }) => name));
  return names.length < fewestMembers || 2 * names.filter((name) => known.has(name)).length > names.length;
}
