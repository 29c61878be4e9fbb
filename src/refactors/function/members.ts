/** A method can be called through any type that its class fits, so its name alone does not find every caller. */
import type { Analysis } from "../../analysis/analysis.ts";
import { declarationAt, projectFiles, spellingsOf } from "../../analysis/mentions.ts";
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
    const declares = is(parent, "MethodSignature", "PropertySignature", "MethodDeclaration", "PropertyDeclaration");
    const isOtherClass =
      declares && is(parent.parent, "ClassDeclaration", "ClassExpression", "ObjectLiteralExpression");
    if (declares && !isPrivate(target) && (!isOtherClass || mayStandFor(analysis, owner, parent.parent))) {
      return new Skip("member", `in ${fileOf(analysis, spelling)}`);
    }
    const isUntyped =
      is(parent, "PropertyAccessExpression") && parent.name === spelling && !declarationAt(analysis, spelling);
    if (isUntyped || is(spelling, "StringLiteral"))
      return new Skip("used-as-value", `by name, in ${fileOf(analysis, spelling)}`);
  }
  const handedOn = isPrivate(target) ? undefined : handedToOthers(analysis, owner, name.text);
  return handedOn && new Skip("member", `of a type that an instance is passed as, in ${fileOf(analysis, handedOn)}`);
}

function mayStandFor({ checker }: Analysis, owner: Node, other: Node): boolean {
  const [own, theirs] = [checker.typeAt(owner), checker.typeAt(other)];
  const isDerived = is(other, "ClassDeclaration", "ClassExpression") && other.heritageClauses !== undefined;
  return isDerived || own.isAssignableTo(theirs) || theirs.isAssignableTo(own);
}

/** An instance that is given where a dependency's type, which has a member of this name, is expected. */
function handedToOthers(
  { checker, program }: Analysis,
  owner: ts.ClassLikeDeclaration,
  name: string,
): Node | undefined {
  const isOwn = (type: Type): boolean => type.symbol()?.declarations()[0] === owner;
  const files = projectFiles(program).filter(
    (file) => file === owner.getSourceFile() || file.text.includes(owner.name?.text ?? "\0"),
  );
  const given = files
    .flatMap((file) => [
      ...nodesOf(file, "CallExpression", "NewExpression").flatMap((call) => call.arguments ?? []),
      ...nodesOf(file, "PropertyAssignment").map(({ initializer }) => initializer),
    ])
    .filter((each) => is(each, "Identifier", "ThisKeyword", "NewExpression", "PropertyAccessExpression"));
  checker.prefetchTypes(() => given);
  return given.find((each) => {
    if (!checker.typeAt(each).constraint()?.members().some(isOwn)) return false;
    return checker
      .contextualType(each)
      ?.members()
      .some((type) => !isOwn(type) && type.property(name));
  });
}
