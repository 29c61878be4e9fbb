import type { Checker } from "./checker.ts";
import type { DocTag } from "./dialect.ts";
import type { Node, ts } from "./syntax.ts";
import type { Type } from "./type.ts";

export type SymbolFlag = keyof typeof ts.SymbolFlags;

/** A named thing: a variable, function, property, type or module. One object for each, so `===` compares them. */
export class Sym {
  #type?: Type;
  #target?: Sym;

  constructor(
    readonly raw: ts.Symbol,
    private readonly checker: Checker,
  ) {}

  get name(): string {
    return this.raw.name;
  }

  is(...flags: SymbolFlag[]): boolean {
    const { SymbolFlags } = this.checker.dialect.enums;
    return flags.some((flag) => (this.raw.flags & SymbolFlags[flag]) !== 0);
  }

  /** What an import or re-export stands for. Any other symbol is its own target. */
  target(): Sym {
    if (!this.is("Alias")) return this;
    return (this.#target ??= this.checker.symbol(this.checker.dialect.checker.getAliasedSymbol(this.raw)));
  }

  /** On TypeScript 7 this transfers each declaring file, so prefer `files` and `parent` where they are enough. */
  declarations(): readonly Node[] {
    return this.checker.dialect.declarationsOf(this.raw);
  }

  /** The paths of the files that declare it. They may be in lower case where the file system ignores case. */
  files(): readonly string[] {
    return this.checker.dialect.declaringFilesOf(this.raw);
  }

  /** The class, interface, enum, namespace or module that it is a member of. */
  parent(): Sym | undefined {
    return this.checker.symbol(this.checker.dialect.parentOf(this.raw));
  }

  /** The type of the value, before any narrowing. */
  type(): Type {
    return (this.#type ??= this.checker.type(this.checker.dialect.checker.getTypeOfSymbol(this.raw)));
  }

  /** The type that a class, interface, enum or alias declares. */
  declaredType(): Type {
    return this.checker.type(this.checker.dialect.checker.getDeclaredTypeOfSymbol(this.raw));
  }

  /** The exports of a module or namespace. */
  exports(): readonly Sym[] {
    return this.checker.symbols(this.checker.dialect.checker.getExportsOfModule(this.raw));
  }

  tags(): readonly DocTag[] {
    return this.checker.dialect.tagsOf(this.raw);
  }
}
