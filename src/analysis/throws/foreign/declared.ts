/** What people have said about a function's failures: in a `@throws` tag, or in the settings. */
import type { Sym } from "../../../compiler/symbol.ts";
import { is, type Node } from "../../../compiler/syntax.ts";
import { ancestor } from "../../../compiler/tree.ts";
import { memberName } from "../../../syntax/expressions.ts";
import { isModule } from "../../../syntax/file-kind.ts";
import { isPlatformFile, ownerName } from "../../project/built-ins.ts";
import { isInModule } from "../../project/modules.ts";
import type { Analysis } from "../../results/analysis.ts";
import type { FunctionName } from "../../results/settings.ts";

export interface Declared {
  /** The class, where one is named. */
  readonly error: string | undefined;
  /** The overload that carries the tag. */
  readonly on?: Node;
}

export const throwsTag = /^(throws?|exception|rejects)$/;

/** Read from the comment's text, which the compilers each tidy in their own way. */
export function documentedOn(declaration: Node): Declared[] {
  const holder = is(declaration, "VariableDeclaration") ? declaration.parent.parent : declaration;
  const trivia = holder.getSourceFile().text.slice(holder.pos, holder.getStart());
  const comment = trivia.includes("@") ? (trivia.match(/\/\*\*[^]*?\*\//g)?.at(-1) ?? "") : "";
  return [...comment.matchAll(/(?:^\/\*\*|^[ \t]*\*?|[.}] )[ \t]*@(\w+)(?=[ \t]*(.*))/gm)]
    .filter(([, tag = ""]) => throwsTag.test(tag))
    .flatMap(([, , text = ""]) => errorsIn(text).map((error) => ({ error, on: declaration })));
}

/** `{A | B} when`, `{@link A}`, `` `A` if `` and `SomeError if` name classes. Any other text only says that it throws. */
function errorsIn(text: string): (string | undefined)[] {
  const marked = /^(?:\{(?:@link\w*\s+([\w$.]+))?([^}]*)\}|`([\w$.]+)`)/.exec(text);
  const written = marked
    ? (marked[1] ?? marked[2] ?? marked[3])
    : /^(?:An? )?([\w$.]*(Error|Exception))\b/i.exec(text)?.[1];
  if (written?.trim() === "never" || /^(never|nothing|none)\b[\s.*/]*$/i.test(text)) return [];
  return (written ?? "").split("|").map((each) => /([A-Z][\w$]*)(<.*)?$/.exec(each.trim().replace(/^.*\./, ""))?.[1]);
}

/** Whether an entry of `throwing` or `nonThrowing` means this symbol. */
export function isNamedBy(analysis: Analysis, symbol: Sym, { module, name }: FunctionName): boolean {
  const [member, owner] = name.split(".").reverse();
  if (member !== symbol.name && (symbol.name !== "default" || member !== nameOfDefault(symbol))) return false;
  if (owner !== undefined && owner !== holderName(symbol)) return false;
  if (module === undefined) return isDeclaredGlobally(analysis, symbol) && (owner !== undefined || !ownerName(symbol));
  return (
    ambientModuleOf(symbol) === module.replace(/^node:/, "") ||
    symbol.files().some((path) => isInModule(analysis.program, path, module))
  );
}

function nameOfDefault(symbol: Sym): string | undefined {
  return memberName((symbol.declarations()[0] ?? {}) as { name?: Node });
}

/** A member of an object literal, or of a type literal, goes by the name of the variable or alias that holds it. */
function holderName(symbol: Sym): string | undefined {
  const holder = symbol.declarations()[0]?.parent;
  if (!is(holder, "ObjectLiteralExpression", "TypeLiteral")) return ownerName(symbol);
  const named = ancestor(holder, (node) => "name" in node);
  return named && memberName(named as { name?: Node });
}

function ambientModuleOf(symbol: Sym): string | undefined {
  const [declaration] = symbol.declarations();
  const module =
    declaration && ancestor(declaration, (node) => is(node, "ModuleDeclaration") && is(node.name, "StringLiteral"));
  return module && memberName(module as { name?: Node })?.replace(/^node:/, "");
}

function isDeclaredGlobally(analysis: Analysis, symbol: Sym): boolean {
  return symbol.declarations().some((declaration) => {
    const file = declaration.getSourceFile();
    if (ancestor(declaration, (node) => is(node, "ModuleDeclaration") && node.name.text === "global")) return true;
    return !ambientModuleOf(symbol) && (!isModule(file) || isPlatformFile(analysis, file.fileName));
  });
}
