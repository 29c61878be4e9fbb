/** A method can be called through any type that its class fits, so its name alone does not find every caller. */
import { type Analysis, perAnalysis } from "../../analysis/analysis.ts";
import { isPromise } from "../../analysis/containers.ts";
import { alternativesOf, isAssignment, isWrapper } from "../../analysis/expressions.ts";
import { declarationAt, projectFiles, spellingsOf } from "../../analysis/mentions.ts";
import { isReference } from "../../analysis/scopes.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { hasModifier, is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { Skip } from "../skip.ts";
import { fileOf } from "./callers.ts";
import type { NamedFunction } from "./named.ts";

/** The language calls these itself. */
const protocols = new Set(["toString", "toJSON", "valueOf", "then", "next", "return", "throw", "handleEvent"]);

export function isPrivate({ holder, name }: NamedFunction): boolean {
  return is(name, "PrivateIdentifier") || hasModifier(holder, "PrivateKeyword");
}

export function memberObstacle(
  analysis: Analysis,
  target: NamedFunction,
  owner: ts.ClassLikeDeclaration,
): Skip | undefined {
  const { checker } = analysis;
  const { holder, name } = target;
  if (is(name, "PrivateIdentifier")) return undefined;
  if (protocols.has(name.text) || hasModifier(holder, "OverrideKeyword")) return new Skip("member");
  const inherited = (owner.heritageClauses ?? []).flatMap(({ types }) => types).map((each) => checker.typeAt(each));
  if (inherited.some((type) => type.is("Any") || type.property(name.text))) return new Skip("member");
  if (owner.members.some((member) => member !== holder && member.name?.getText() === name.text))
    return new Skip("member");

  for (const spelling of spellingsOf(analysis, name.text)) {
    const { parent } = spelling;
    if (parent === holder) continue;
    const declares =
      is(
        parent,
        "MethodSignature",
        "PropertySignature",
        "MethodDeclaration",
        "PropertyDeclaration",
        "PropertyAssignment",
        "ShorthandPropertyAssignment",
      ) && parent.name === spelling;
    const isOtherClass =
      declares && is(parent.parent, "ClassDeclaration", "ClassExpression", "ObjectLiteralExpression");
    if (declares && !isPrivate(target) && (!isOtherClass || mayStandFor(analysis, holder, parent.parent))) {
      return new Skip("member", `in ${fileOf(analysis, spelling)}`);
    }
    const isUntyped =
      is(parent, "PropertyAccessExpression") && parent.name === spelling && !declarationAt(analysis, spelling);
    if (isUntyped || is(spelling, "StringLiteral"))
      return new Skip("used-as-value", `by name, in ${fileOf(analysis, spelling)}`);
  }
  const handedOn = isPrivate(target) ? undefined : handedToOthers(analysis, target);
  return handedOn && new Skip("member", `of a type that an instance is passed as, in ${fileOf(analysis, handedOn)}`);
}

function mayStandFor({ checker }: Analysis, member: Node, other: Node): boolean {
  const instance = checker.typeAt(member.parent);
  const own = (hasModifier(member, "StaticKeyword") && instance.symbol()?.type()) || instance;
  const theirs = checker.typeAt(other);
  // The type of a literal as it is written takes no other members, although that of its variable does.
  if (is(other, "ObjectLiteralExpression")) return theirs.properties().every(({ name }) => own.property(name));
  const isDerived = is(other, "ClassDeclaration", "ClassExpression") && other.heritageClauses !== undefined;
  return isDerived || own.isAssignableTo(theirs) || theirs.isAssignableTo(own);
}

/** An instance that is given where another type, which has a member of this name, is expected. */
function handedToOthers(analysis: Analysis, { holder, name }: NamedFunction): Node | undefined {
  const membersOf = (type: Type | undefined): Sym[] =>
    (type ? contentsOf(type) : []).flatMap((each) => each.property(name.text) ?? []);
  const isOwn = (member: Sym): boolean => member.declarations().includes(holder);
  for (const [type, places] of instancesIn(analysis)) {
    if (!membersOf(type).some(isOwn)) continue;
    const found = places.find((place) => !membersOf(analysis.checker.contextualType(place)).every(isOwn));
    if (found) return found;
  }
  return undefined;
}

/** The objects that a type is, or holds as an array or a promise does. */
function contentsOf(type: Type): Type[] {
  const members = type.constraint()?.members() ?? [];
  const held = members.flatMap(
    (member) => member.elements() ?? (isPromise(member) ? member.arguments().slice(0, 1) : []),
  );
  return [...members, ...held.flatMap((each) => each.members())].filter((each) => each.is("Object", "Intersection"));
}

/** By type, the places where a class or its instance may be taken for something else. */
const instancesIn = perAnalysis(({ checker, program }) => {
  const given = projectFiles(program).flatMap(
    (file) =>
      nodesOf(
        file,
        "Identifier",
        "ThisKeyword",
        "NewExpression",
        "CallExpression",
        "PropertyAccessExpression",
        "AwaitExpression",
      ).filter(isHandedOn) as ts.Expression[],
  );
  checker.prefetchTypes(() => given);
  const places = new Map<Type, ts.Expression[]>();
  for (const each of given) {
    const type = checker.typeAt(each);
    if (!places.get(type)?.push(each)) places.set(type, [each]);
  }
  return [...places].filter(([type]) =>
    contentsOf(type).some((each) => each.parts().some((part) => part.symbol()?.is("Class"))),
  );
});

function isHandedOn(node: Node): boolean {
  const { parent } = node;
  if (is(node, "Identifier") && !isReference(node)) return false;
  if (is(parent, "CallExpression", "NewExpression")) return parent.expression !== node;
  if (is(parent, "VariableDeclaration", "PropertyDeclaration", "Parameter")) return parent.type !== undefined;
  if (isAssignment(parent)) return parent.right === node;
  return (
    isWrapper(parent) ||
    (alternativesOf(parent)?.includes(node as ts.Expression) ??
      is(
        parent,
        "ReturnStatement",
        "ArrowFunction",
        "YieldExpression",
        "PropertyAssignment",
        "ShorthandPropertyAssignment",
        "ArrayLiteralExpression",
        "JsxExpression",
      ))
  );
}
