/** A method changes together with those that it implements or overrides. */
import { implementationsOf } from "../../analysis/project/implementations.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { hasModifier, is, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { Skip } from "../skip.ts";
import { type Declared, namedFunctionAt } from "./named.ts";

/** The language calls these itself. */
const protocols = new Set(["toString", "toJSON", "valueOf", "then", "next", "return", "throw", "handleEvent"]);

export function isPrivate({ holder, name }: Declared): boolean {
  return is(name, "PrivateIdentifier") || hasModifier(holder, "PrivateKeyword");
}

/** These only enter a class in a register. Any other decorator may wrap its methods. */
const registers = /^@(injectable|service|singleton|component|directive|pipe|entity|module|controller|resolver)\b/i;

export function isDecorated({ holder, name }: Declared): boolean {
  if (hasModifier(holder, "Decorator")) return true;
  const { parent: owner } = holder;
  const modifiers =
    is(owner, "ClassDeclaration", "ClassExpression") && !is(name, "PrivateIdentifier") ? owner.modifiers : undefined;
  return modifiers?.some((each) => is(each, "Decorator") && !registers.test(each.getText())) ?? false;
}

/** The members that must keep one signature with this one: those that it implements or overrides, and theirs. */
export function familyOf(analysis: Analysis, first: Declared): Declared[] | Skip {
  const { checker } = analysis;
  const { text } = first.name;
  if (is(first.name, "PrivateIdentifier")) return [first];
  if (protocols.has(text)) return new Skip("member");
  const family = new Set([first.holder]);
  for (const member of family) {
    const { heritageClauses = [] } = member.parent as Partial<ts.ClassLikeDeclaration>;
    const inherited = heritageClauses.flatMap(({ types }) => types).map((each) => checker.typeAt(each));
    const hidesStatic = (base: Type): unknown =>
      hasModifier(member, "StaticKeyword") && base.symbol()?.type().property(text);
    if (inherited.some((base) => base.is("Any") || hidesStatic(base))) return new Skip("member");
    const { name } = member as ts.NamedDeclaration;
    const symbol = name && checker.symbolAt(name);
    const relatives = [
      ...inherited.flatMap((type) => type.property(text)?.declarations() ?? []),
      ...(symbol ? implementationsOf(analysis, symbol) : []),
    ];
    if (symbol?.declarations().some((each) => each !== member)) return new Skip("fixed-signature");
    if (relatives.some((each) => each.getSourceFile().isDeclarationFile)) return new Skip("called-by-dependency");
    for (const each of relatives) family.add(each);
  }
  const members = [...family].flatMap((holder): Declared[] => {
    const isMethod = is(holder, "MethodDeclaration", "MethodSignature") || namedFunctionAt(holder) !== undefined;
    const { name } = holder as ts.NamedDeclaration;
    return isMethod && is(name, "Identifier") ? [namedFunctionAt(holder) ?? { holder, name }] : [];
  });
  return members.length === family.size ? members : new Skip("member");
}
