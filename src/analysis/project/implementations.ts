/**
 * The project's implementations of a member of an interface or a base class.
 *
 *     interface Store { save(): void }
 *     class DiskStore implements Store { save() {} }
 *     const memory: Store = { save() {} };
 *
 * One that only happens to have the right shape does not count, nor does a test's stand-in.
 */
import { memoize } from "../../compiler/memoize.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { hasModifier, is, type Node } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { productNames } from "./mentions.ts";
import type { TypedProgram } from "./typed-program.ts";

/** The methods and properties that implement or override a member, in the order of the program's files. */
export function implementationsOf(typed: TypedProgram, member: Sym): Node[] {
  const declarations = member.declarations();
  return candidatesIn(typed.program)(member.name)
    .filter((candidate) => !declarations.includes(candidate))
    .filter((candidate) => inheritedBy(typed, candidate, member.name).some((each) => declarations.includes(each)));
}

const candidatesIn = memoize((program: TypedProgram["program"]) => {
  const known = new Map<string, Node[]>();
  return (name: string): Node[] => {
    const members = known.get(name) ?? productNames(program, name).flatMap(memberNamedBy);
    known.set(name, members);
    return members;
  };
});

function memberNamedBy(name: Node): Node[] {
  const member = name.parent;
  if (!is(member, "MethodDeclaration", "PropertyDeclaration", "PropertyAssignment", "ShorthandPropertyAssignment"))
    return [];
  const hasNoCode = hasModifier(member, "StaticKeyword") || hasModifier(member, "AbstractKeyword");
  const isData = is(member, "PropertyAssignment") && !mayBeFunction(member.initializer);
  return member.name === name && !hasNoCode && !isData ? [member] : [];
}

function mayBeFunction(value: Node): boolean {
  return is(value, "ArrowFunction", "FunctionExpression", "Identifier", "PropertyAccessExpression");
}

/** The declarations that a member stands in for, however far up. */
export function inheritedBy(typed: TypedProgram, member: Node, name: string): Node[] {
  const found = new Set([member]);
  for (const each of found) {
    const inherited = supertypesOf(typed, each.parent).flatMap((type) => type.property(name)?.declarations() ?? []);
    for (const declaration of inherited) found.add(declaration);
  }
  return [...found].slice(1);
}

function supertypesOf({ checker }: TypedProgram, holder: Node): readonly Type[] {
  if (is(holder, "ObjectLiteralExpression")) {
    // A generic function expects of its argument only what it is given, and may take long to say so.
    if (is(holder.parent, "CallExpression", "NewExpression") && !holder.properties.some(isMethodLike)) return [];
    return checker.contextualType(holder)?.awaited().members() ?? [];
  }
  const clauses = is(holder, "ClassDeclaration", "ClassExpression", "InterfaceDeclaration") && holder.heritageClauses;
  return (clauses || []).flatMap(({ types }) => types.map((type) => checker.typeAt(type)));
}

function isMethodLike(property: Node): boolean {
  return (
    is(property, "MethodDeclaration") ||
    (is(property, "PropertyAssignment") && is(property.initializer, "ArrowFunction", "FunctionExpression"))
  );
}
