/** A method can be called through any type that its class fits, so its name alone does not find every caller. */
import { declarationAt, projectFiles, spellingsOf } from "../../analysis/project/mentions.ts";
import { type Analysis, perAnalysis } from "../../analysis/results/analysis.ts";
import { memoize, tabulate } from "../../compiler/memoize.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { hasModifier, is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { alternativesOf, isAssignment, isWrapper, memberName } from "../../syntax/expressions.ts";
import { isDeclarationPath } from "../../syntax/file-kind.ts";
import { isReference } from "../../syntax/scopes.ts";
import { Skip } from "../skip.ts";
import { fileOf, isInTest } from "./callers.ts";
import { mayBeKey } from "./keys.ts";
import { isPrivate } from "./members.ts";
import type { Declared } from "./named.ts";
import { tokenOf } from "./provided.ts";
import { contentsOf, declaredTypeOf, instanceTypeOf, mayDouble, mayFit } from "./shapes.ts";

/** A way to reach a family's methods, or to stand in for them, that their declarations do not show. */
export function memberObstacle(
  analysis: Analysis,
  family: readonly Declared[],
  known: ReadonlyMap<Node, unknown> = new Map(),
): Skip | undefined {
  const [first] = family;
  if (!first || is(first.name, "PrivateIdentifier")) return undefined;
  const holders = family.map(({ holder }) => holder);
  const { text } = first.name;
  for (const spelling of spellingsOf(analysis, text)) {
    const { parent } = spelling;
    if (holders.includes(parent) || known.has(spelling)) continue;
    if (!isPrivate(first) && family.some((member) => mayStandFor(analysis, member, spelling))) {
      return new Skip("member", `in ${fileOf(analysis, spelling)}`);
    }
    const isUntyped =
      is(parent, "PropertyAccessExpression") && parent.name === spelling && !declarationAt(analysis, spelling);
    if (isUntyped || (is(spelling, "StringLiteral") && mayBeKey(analysis, spelling, holders)))
      return new Skip("used-as-value", `by name, in ${fileOf(analysis, spelling)}`);
  }
  const handedOn = isPrivate(first) ? undefined : handedToOthers(analysis, text, holders);
  return handedOn && new Skip("member", `of a type that an instance is passed as, in ${fileOf(analysis, handedOn)}`);
}

/** Whether a name declares a member of another type that may be called for ours, or in its place as a test double's is. */
function mayStandFor(analysis: Analysis, { holder }: Declared, spelling: Node): boolean {
  const { checker } = analysis;
  const other = spelling.parent;
  const isSignature = is(other, "MethodSignature", "PropertySignature");
  const isField = is(other, "Parameter") && (other.modifiers?.length ?? 0) > 0;
  const isMember =
    isField ||
    is(other, "MethodDeclaration", "PropertyDeclaration", "PropertyAssignment", "ShorthandPropertyAssignment");
  if ((!isSignature && !isMember) || (other as ts.NamedDeclaration).name !== spelling) return false;

  const theirs = checker.typeAt(spelling).members();
  const isOpen = theirs.some((type) => type.is("Any", "Unknown", "Instantiable"));
  if (!isOpen && !theirs.some((type) => type.callSignatures().length > 0)) return false;
  const owner = isField ? other.parent.parent : other.parent;
  const [own, foreign] = [holder.parent, owner].map((each) => instanceTypeOf(analysis, each));
  const isStatic = [holder, other].some((each) => hasModifier(each, "StaticKeyword"));
  const [real, rival] = [holder.parent, owner].map((each) => declaredTypeOf(analysis, each));
  if (isStatic) return true;
  // A double is cast into place, so it need not fit.
  if (isInTest(analysis, other)) return !real || mayDouble(owner, real);
  if (isCast(analysis, owner)) return true;
  if (own && foreign) return own.isAssignableTo(foreign) || foreign.isAssignableTo(own);
  return !real || !rival || mayFit(real, rival);
}

/** `new Fake() as unknown as Users`, or `{ provide: Users, useClass: Fake }`. */
function isCast(analysis: Analysis, owner: Node): boolean {
  const { name } = owner as ts.NamedDeclaration;
  if (!is(owner, "ClassDeclaration") || !is(name, "Identifier")) return false;
  const own = instanceTypeOf(analysis, owner);
  const isBase = (token: Type | undefined): boolean => !!token?.symbol()?.is("Class") && !!own?.isAssignableTo(token);
  const isInjected = spellingsOf(analysis, name.text).some(
    ({ parent }) =>
      is(parent, "PropertyAssignment") &&
      /^use[A-Z]/.test(memberName(parent) ?? "") &&
      !isBase(tokenOf(analysis, parent, "useClass")),
  );
  return (
    isInjected ||
    instancesIn(analysis).some(
      ([type, places]) =>
        type === own && places.some(({ parent }) => is(parent, "AsExpression", "TypeAssertionExpression")),
    )
  );
}

/** An instance that is given where another type, which has a member of this name, is expected. */
function handedToOthers(analysis: Analysis, name: string, holders: readonly Node[]): Node | undefined {
  const membersOf = (type: Type | undefined): Sym[] =>
    (type ? contentsOf(type) : []).flatMap((each) => each.property(name) ?? []);
  const isOwn = (member: Sym): boolean => member.declarations().some((each) => holders.includes(each));
  for (const [type, places] of instancesIn(analysis)) {
    const mayHave = homesOf(type)?.some((home) => holders.some(({ parent }) => parent === home)) ?? true;
    if (!mayHave || !membersOf(type).some(isOwn)) continue;
    const found = places.find((place) => !membersOf(expectedAt(analysis)(place)).every(isOwn));
    if (found) return found;
  }
  return undefined;
}

/** The declarations that an instance has its members from, if all are plain classes. Asking for each name costs a request. */
const homesOf = memoize((instance: Type): Node[] | undefined => {
  const homes: Node[] = [];
  const types = new Set(contentsOf(instance));
  for (const type of types) {
    const symbol = type.symbol();
    if (!symbol?.is("Class", "Interface")) return undefined;
    if (symbol.files().every(isDeclarationPath)) continue;
    homes.push(...symbol.declarations());
    for (const base of symbol.declaredType().baseTypes()) types.add(base);
  }
  return homes;
});

const expectedAt = perAnalysis(({ checker }) => tabulate((place: ts.Expression) => checker.contextualType(place)));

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
