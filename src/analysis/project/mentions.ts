/** Finding the uses of a name across a program. */
import { relative } from "node:path";
import { memoize } from "../../compiler/memoize.ts";
import { ownPaths, type Program } from "../../compiler/program.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { isDeclarationPath, isTestFile } from "../../syntax/file-kind.ts";
import { identifiersOf } from "../../syntax/scopes.ts";
import type { TypedProgram } from "./typed-program.ts";

/** The files of a program that are not part of a dependency. */
export const projectPaths = memoize((program: Program): readonly string[] =>
  ownPaths(program).filter((path) => !path.endsWith(".json")),
);

/** On TypeScript 7 this transfers every file. */
export const projectFiles = memoize((program: Program): readonly ts.SourceFile[] =>
  projectPaths(program).flatMap((path) => program.file(path) ?? []),
);

/** The identifiers, private names and strings of a program that spell a name. */
export function spellingsOf({ program }: TypedProgram, name: string): Node[] {
  return filesHolding(program, name).flatMap((file) => [
    ...(identifiersOf(file).get(name) ?? []),
    ...nodesOf(file, "PrivateIdentifier", "StringLiteral").filter(({ text }) => text === name),
  ]);
}

/** The identifiers that spell a name in the project's own code, outside its tests. `only` spares the search. */
export function productNames(program: Program, name: string, only?: ts.SourceFile): ts.Identifier[] {
  const isOwn = ({ fileName }: ts.SourceFile): boolean =>
    isProduct(program, fileName) && !fileName.includes("/node_modules/");
  const files = only ? [only].filter(isOwn) : productPaths(program, name).flatMap((path) => program.file(path) ?? []);
  return files.flatMap((file) => identifiersOf(file).get(name) ?? []);
}

/** The project's files, outside its tests, whose text holds a name or matches a pattern. */
export function productPaths(program: Program, sought: string | RegExp): string[] {
  const pattern = typeof sought === "string" ? wordPattern(sought) : sought;
  return program.pathsHolding(pattern).filter((path) => isProduct(program, path));
}

function isProduct(program: Program, path: string): boolean {
  return !isDeclarationPath(path) && !isTestFile(relative(program.folder, path));
}

/** A search through the program, so that a cached check knows what it depended on. */
function filesHolding(program: Program, name: string): ts.SourceFile[] {
  return program.pathsHolding(wordPattern(name)).flatMap((path) => program.file(path) ?? []);
}

/** What a name refers to, through any imports. */
export function targetAt({ checker }: TypedProgram, name: Node): Sym | undefined {
  const { parent } = name;
  return (
    is(parent, "ShorthandPropertyAssignment") ? checker.shorthandSymbol(parent) : checker.symbolAt(name)
  )?.target();
}

/** The declaration of the value that a name refers to. */
export function declarationAt(typed: TypedProgram, name: Node): Node | undefined {
  const declarations = targetAt(typed, name)?.declarations() ?? [];
  return declarations.find((each) => !is(each, "TypeAliasDeclaration", "InterfaceDeclaration"));
}

/** The call whose callee is this name, or ends in it. */
export function callThrough(name: Node): ts.CallExpression | undefined {
  const callee = is(name.parent, "PropertyAccessExpression") && name.parent.name === name ? name.parent : name;
  return is(callee.parent, "CallExpression") && callee.parent.expression === callee ? callee.parent : undefined;
}

/** Whether a text has a name as a whole word. */
export function hasWord(text: string, name: string): boolean {
  return text.includes(name) && wordPattern(name).test(text);
}

/** It starts with the name itself, which lets the search skip ahead. */
function wordPattern(name: string): RegExp {
  const word = name.replace(/[^\w\P{ASCII}]/gu, "\\$&");
  return new RegExp(`${word}(?![\\w$])(?<![\\w$]${word})`);
}
