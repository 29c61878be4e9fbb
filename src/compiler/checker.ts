import type { Dialect } from "./dialect.ts";
import { showsFlowLimit } from "./flow-limit.ts";
import { tabulate } from "./memoize.ts";
import { Signature } from "./signature.ts";
import { Sym, type SymbolFlag } from "./symbol.ts";
import type { Node, ts } from "./syntax.ts";
import { Type } from "./type.ts";

/** The type checker of one program, the same for every supported compiler. It asks about each node once. */
export class Checker {
  readonly #types = new Map<Node, Type>();
  readonly #symbols = new Map<Node, Sym | undefined>();
  readonly #symbol = tabulate((raw: ts.Symbol) => new Sym(raw, this));
  /** The nodes with the error type that `hasGivenUp` has not looked at yet. */
  readonly #failed: Node[] = [];
  #hasGivenUp = false;

  /** `dialect`, and the functions below that wrap the compiler's own objects, are for src/compiler alone. */
  constructor(readonly dialect: Dialect) {}

  readonly type = tabulate((raw: ts.Type): Type => new Type(raw, this));
  readonly signature = tabulate((raw: ts.Signature): Signature => new Signature(raw, this));

  symbol(raw: ts.Symbol): Sym;
  symbol(raw: ts.Symbol | undefined): Sym | undefined;
  symbol(raw: ts.Symbol | undefined): Sym | undefined {
    return raw && this.#symbol(raw);
  }

  types(raw: readonly ts.Type[]): readonly Type[] {
    return raw.map(this.type);
  }

  symbols(raw: readonly ts.Symbol[]): readonly Sym[] {
    return raw.map(this.#symbol);
  }

  /** Announces that a whole file will be examined. TypeScript 7 is then asked at once what earlier files were asked. */
  beginFile(file: ts.SourceFile): void {
    this.dialect.beginFile?.(file);
  }

  /**
   * Announces that `typeAt` will be asked about these nodes. TypeScript 7 then answers for all of them in one round
   * trip; other compilers do not even call the function.
   */
  prefetchTypes(nodes: () => readonly Node[]): void {
    if (this.dialect.remote) this.#fetchTypes([...new Set(nodes())].filter((node) => !this.#types.has(node)));
  }

  /** As `prefetchTypes`, for `symbolAt`. */
  prefetchSymbols(nodes: () => readonly Node[]): void {
    if (this.dialect.remote) this.#fetchSymbols([...new Set(nodes())].filter((node) => !this.#symbols.has(node)));
  }

  /** The type of an expression, declaration or type node, narrowed by control flow. */
  typeAt(node: Node): Type {
    if (!this.#types.has(node)) this.#fetchTypes([node]);
    return this.#types.get(node) as Type;
  }

  /** Whether `typeAt` has its answer already. */
  knowsTypeAt(node: Node): boolean {
    return this.#types.has(node);
  }

  /** The symbol that a name refers to. For an import, `target()` gives what was imported. */
  symbolAt(node: Node): Sym | undefined {
    if (!this.#symbols.has(node)) this.#fetchSymbols([node]);
    return this.#symbols.get(node);
  }

  /** The variable that `{ name }` reads. */
  shorthandSymbol(property: ts.ShorthandPropertyAssignment): Sym | undefined {
    return this.symbol(this.dialect.checker.getShorthandAssignmentValueSymbol(property));
  }

  /** What a name would mean if it were written at `place`, globals included. */
  resolveName(name: string, meaning: SymbolFlag, place: Node): Sym | undefined {
    return this.symbol(this.dialect.resolveName(name, this.dialect.enums.SymbolFlags[meaning], place));
  }

  /** The type that the expression's surroundings expect of it. */
  contextualType(expression: ts.Expression): Type | undefined {
    const type = this.dialect.checker.getContextualType(expression);
    return type && this.type(type);
  }

  /** The type that a written type stands for. */
  writtenType(node: ts.TypeNode): Type {
    return this.type(this.dialect.checker.getTypeFromTypeNode(node));
  }

  /** The overload that a call resolves to, with its type parameters filled in. */
  readonly resolvedSignature = tabulate((call: ts.CallLikeExpression): Signature | undefined => {
    const signature = this.dialect.checker.getResolvedSignature(call);
    return signature && this.signature(signature);
  });

  readonly signatureOf = tabulate((declaration: ts.SignatureDeclaration): Signature | undefined => {
    const signature = this.dialect.checker.getSignatureFromDeclaration(declaration);
    return signature && this.signature(signature);
  });

  /** Whether a very long function has made the compiler stop narrowing. If so, only a new program has sound answers. */
  hasGivenUp(): boolean {
    return (this.#hasGivenUp ||= showsFlowLimit(this, this.#failed.splice(0)));
  }

  #fetchTypes(nodes: readonly Node[]): void {
    if (nodes.length === 0) return;
    this.dialect.typesAt(nodes).forEach((type, index) => {
      const node = nodes[index] as Node;
      this.#types.set(node, this.type(type));
      if (this.dialect.isErrorType(type)) this.#failed.push(node);
    });
  }

  #fetchSymbols(nodes: readonly Node[]): void {
    if (nodes.length === 0) return;
    this.dialect.symbolsAt(nodes).forEach((raw, index) => this.#symbols.set(nodes[index] as Node, this.symbol(raw)));
  }
}
