/**
 * The syntax tree, for every supported compiler. TypeScript 7's nodes have the fields of version 6's, so both are typed
 * by version 6's declarations. The numbers behind `kind` and `flags` differ, so they are read only here, by name.
 */
import type ts from "typescript";
import { memoize } from "./memoize.ts";

export type { ts };
export type Node = ts.Node;
export type Kind = keyof typeof ts.SyntaxKind;

type Guarded<Name> = Name extends keyof typeof ts
  ? (typeof ts)[Name] extends ((node: Node) => node is infer Narrowed extends Node)
    ? Narrowed
    : never
  : never;
type GuardName<K extends Kind> = `is${K}` | `is${K}Node` | `is${K}Declaration`;

/** The node interface that goes with a kind's name. */
export type NodeOf<K extends Kind> = K extends unknown
  ? [Guarded<GuardName<K>>] extends [never]
    ? Node & { readonly kind: (typeof ts.SyntaxKind)[K] }
    : Guarded<GuardName<K>>
  : never;

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The tokens that hold a string's text. */
export const textKinds = [
  "StringLiteral",
  "NoSubstitutionTemplateLiteral",
  "TemplateHead",
  "TemplateMiddle",
  "TemplateTail",
] as const;

/** What `typescript` (5, 6) and `typescript/ast` (7) both export. */
export type SyntaxModule = Pick<typeof ts, "SyntaxKind" | "NodeFlags" | "tokenToString">;

interface Grammar {
  readonly module: SyntaxModule;
  readonly kinds: readonly Kind[];
  /** Whether nodes are views of a buffer, as TypeScript 7's are. */
  readonly isEncoded: boolean;
}

const grammarFor = memoize((module: SyntaxModule): Grammar => {
  const kinds: Kind[] = [];
  for (const [name, value] of Object.entries(module.SyntaxKind)) {
    if (typeof value === "number" && !/^(First|Last)/.test(name)) kinds[value] ??= name as Kind;
  }
  return { module, kinds, isEncoded: !("createProgram" in module) };
});

// A node's class tells which compiler made it, so no caller has to carry the compiler along.
const grammars = new WeakMap<object, Grammar>();
/** Nearly every process has one compiler, and `kindOf` is called millions of times. Null where it has several. */
let onlyGrammar: Grammar | null | undefined;

/** Records which compiler made a file, and thereby every other node of that compiler. */
export function registerSyntax(file: ts.SourceFile, module: SyntaxModule): void {
  const grammar = grammarFor(module);
  grammars.set(file.constructor, grammar);
  onlyGrammar = onlyGrammar === undefined || onlyGrammar === grammar ? grammar : null;
}

function grammarOf(node: Node): Grammar {
  return onlyGrammar ?? grammars.get(node.constructor) ?? grammarOfNewClass(node);
}

function grammarOfNewClass(node: Node): Grammar {
  const grammar = grammars.get(node.getSourceFile().constructor);
  if (!grammar) throw new Error("This node belongs to no program that resultwise has opened.");
  grammars.set(node.constructor, grammar);
  return grammar;
}

export function kindOf(node: Node): Kind {
  return grammarOf(node).kinds[node.kind] ?? "Unknown";
}

export function is<K extends Kind>(node: Node | undefined, ...kinds: K[]): node is NodeOf<K> {
  if (node === undefined) return false;
  const kind = kindOf(node);
  // With this form of loop, V8 makes no array of the arguments.
  for (let index = 0; index < kinds.length; index++) if (kinds[index] === kind) return true;
  return false;
}

/** An operator as it is written: `"&&"`, `"="`, `"instanceof"`, `"!"`. */
export function operatorOf(node: ts.BinaryExpression | ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): string {
  const kind = is(node, "BinaryExpression") ? node.operatorToken.kind : node.operator;
  return grammarOf(node).module.tokenToString(kind) ?? "";
}

export function hasModifier(node: Node, modifier: Kind): boolean {
  const { modifiers } = node as { modifiers?: readonly Node[] };
  return modifiers?.some((each) => kindOf(each) === modifier) ?? false;
}

export function keywordOf(list: ts.VariableDeclarationList): "var" | "let" | "const" | "using" | "await using" {
  const { Let, Const, Using } = grammarOf(list).module.NodeFlags;
  if (list.flags & Using) return list.flags & Const ? "await using" : "using";
  if (list.flags & Const) return "const";
  return list.flags & Let ? "let" : "var";
}

/** Whether the node declares resources, with `using` or `await using`. */
export function isUsing(node: Node): boolean {
  const list = is(node, "VariableStatement") ? node.declarationList : node;
  return is(list, "VariableDeclarationList") && keywordOf(list).endsWith("using");
}

/** Whether the node is a link of a chain that `?.` can cut short. */
export function inOptionalChain(node: Node): boolean {
  return (node.flags & grammarOf(node).module.NodeFlags.OptionalChain) !== 0;
}

/** Where the node's own text lies, without the comments and white space before it. */
export function rangeOf(node: Node): Range {
  return { start: node.getStart(), end: node.end };
}

/** `name.text`, for code that reads very many. TypeScript 7 decodes that anew at each read, which a slice spares. */
export function textOf(name: ts.MemberName): string {
  if (!grammarOf(name).isEncoded) return name.text;
  const written = name.getSourceFile().text.slice(name.pos, name.end).trimStart();
  return /^[\w$]+$/.test(written) ? written : name.text;
}
