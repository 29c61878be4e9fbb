/** A method can be called through any type that its class fits, so its name alone does not find every caller. */
import { declarationAt, projectFiles, spellingsOf } from "../../analysis/project/mentions.ts";
import { type Analysis, perAnalysis } from "../../analysis/results/analysis.ts";
import { heldBy } from "../../analysis/results/containers.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { hasModifier, is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { alternativesOf, isAssignment, isWrapper } from "../../syntax/expressions.ts";
import { isReference } from "../../syntax/scopes.ts";
import { Skip } from "../skip.ts";
import { fileOf } from "./callers.ts";
import type { NamedFunction } from "./named.ts";

/** The language calls these itself. */
const protocols = new Set(["toString", "toJSON", "valueOf", "then", "next", "return", "throw", "handleEvent"]);

export function isPrivate({ holder, name }: NamedFunction): boolean {
  return is(name, "PrivateIdentifier") || hasModifier(holder, "PrivateKeyword");
}

/** These only enter a class in a register. Any other decorator may wrap its methods. */
const registers = /^@(injectable|service|singleton|component|directive|pipe|entity|module|controller|resolver)\b/i;

export function isDecorated({ holder, name }: NamedFunction): boolean {
  if (hasModifier(holder, "Decorator")) return true;
  const { parent: owner } = holder;
  const modifiers =
    is(owner, "ClassDeclaration", "ClassExpression") && !is(name, "PrivateIdentifier") ? owner.modifiers : undefined;
  return modifiers?.some((each) => is(each, "Decorator") && !registers.test(each.getText())) ?? false;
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
    if (!isPrivate(target) && mayStandFor(analysis, target, spelling)) {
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

/** Whether a name declares a member of another type that may be called for ours, or in its place as a test double's is. */
function mayStandFor({ checker }: Analysis, { holder, name }: NamedFunction, spelling: Node): boolean {
  const other = spelling.parent;
  const isSignature = is(other, "MethodSignature", "PropertySignature");
  const isField = is(other, "Parameter") && (other.modifiers?.length ?? 0) > 0;
  const isMember =
    isField ||
    is(other, "MethodDeclaration", "PropertyDeclaration", "PropertyAssignment", "ShorthandPropertyAssignment");
  if ((!isSignature && !isMember) || (other as ts.NamedDeclaration).name !== spelling) return false;

  const theirs = checker.typeAt(spelling).members();
  if (theirs.some((type) => type.is("Any", "Unknown", "Instantiable"))) return true;
  const functions = theirs.filter((type) => type.callSignatures().length > 0);
  if (functions.length === 0 || isSignature) return functions.length > 0;
  const { heritageClauses } = (isField ? other.parent.parent : other.parent) as Partial<ts.ClassLikeDeclaration>;
  if (heritageClauses && hasModifier(other, "StaticKeyword") === hasModifier(holder, "StaticKeyword")) return true;
  // A double is cast into place, so its other members say nothing, and its result may be only a part of the real one.
  const own = checker.typeAt(name);
  const isLiteral = is(other.parent, "ObjectLiteralExpression");
  return isLiteral || functions.some((type) => own.isAssignableTo(type) || type.isAssignableTo(own));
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
  const held = members.flatMap((member) => heldBy(member) ?? []);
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
