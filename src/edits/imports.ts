import { is, type Node, type ts } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import { bindingOf, identifiersOf, isReference, lookUp } from "../syntax/scopes.ts";
import { type Edit, insert, replace } from "./edit.ts";
import { placeAmong, placeForImport } from "./import-place.ts";
import { indentationAt, startsLine, stringLiteral, styleOf } from "./style.ts";

interface Wanted {
  readonly module: string;
  readonly name: string;
  readonly local: string;
  typeOnly: boolean;
}

/** What to call an import whose own name the file already uses for something else. */
const otherNames = new Map([
  ["ok", "success"],
  ["err", "failure"],
  ["Result", "Outcome"],
]);

/** Collects the imports that one change to one file needs, and writes those that are missing. */
export class Imports {
  readonly #wanted: Wanted[] = [];
  /** Names that the file imports for their types, and that the change uses as values. */
  readonly #promoted = new Set<ts.ImportSpecifier>();

  constructor(private readonly file: ts.SourceFile) {}

  /** How code at `place` refers to an export: by an import that is there, or by a new one. */
  use(module: string, name: string, place: Node, as: "value" | "type" = "value"): string {
    const visible = (declaration: ts.ImportSpecifier | ts.NamespaceImport): boolean =>
      lookUp(declaration.name.text, place)?.declaration === declaration;
    for (const { importClause: clause } of this.#declarations(module)) {
      const bindings = clause?.namedBindings;
      if (is(bindings, "NamespaceImport") && visible(bindings) && (as === "type" || !isTypeOnly(bindings.parent))) {
        return `${bindings.name.text}.${name}`;
      }
      if (!is(bindings, "NamedImports")) continue;
      const specifier = bindings.elements.find(
        (each) => (each.propertyName ?? each.name).text === name && visible(each),
      );
      if (!specifier) continue;
      if (as === "value" && (specifier.isTypeOnly || isTypeOnly(bindings.parent))) this.#promoted.add(specifier);
      return specifier.name.text;
    }
    let wanted = this.#wanted.find(
      (each) => each.module === module && each.name === name && !lookUp(each.local, place),
    );
    if (!wanted) this.#wanted.push((wanted = { module, name, local: this.#localName(name, place), typeOnly: true }));
    wanted.typeOnly &&= as === "type";
    return wanted.local;
  }

  edits(): Edit[] {
    const edits: Edit[] = [];
    const modules = [...new Set(this.#wanted.map((each) => each.module))];
    for (const module of modules.sort(
      (a, b) => Number(a.startsWith(".")) - Number(b.startsWith(".")) || a.localeCompare(b, "en"),
    )) {
      edits.push(
        ...this.#add(
          module,
          this.#wanted.filter((each) => each.module === module),
        ),
      );
    }
    const lists = new Set([...this.#promoted].map(({ parent }) => parent));
    return [...edits, ...[...lists].flatMap((list) => this.#promote(list))];
  }

  #declarations(module: string): ts.ImportDeclaration[] {
    return nodesOf(this.file, "ImportDeclaration").filter(
      ({ parent, moduleSpecifier }) =>
        parent === this.file && is(moduleSpecifier, "StringLiteral") && moduleSpecifier.text === module,
    );
  }

  #localName(name: string, place: Node): string {
    const { file } = this;
    const types = nodesOf(file, "TypeAliasDeclaration", "InterfaceDeclaration", "TypeParameter").map(
      ({ name }) => name.text,
    );
    const usedAsGlobal = (local: string): boolean =>
      identifiersOf(file)
        .get(local)
        ?.some((each) => isReference(each) && !bindingOf(each)) ?? false;
    const isFree = (local: string): boolean =>
      !lookUp(local, place) &&
      !types.includes(local) &&
      !usedAsGlobal(local) &&
      !this.#wanted.some((each) => each.local === local);
    let local = [name, otherNames.get(name) ?? name].find(isFree);
    for (let number = 2; local === undefined; number++) if (isFree(name + number)) local = name + number;
    return local;
  }

  /** `import type { A, B }` becomes `import { A, type B }`, and `{ type A }` becomes `{ A }`. */
  #promote(list: ts.NamedImports): Edit[] {
    const promoted = list.elements.filter((each) => this.#promoted.has(each));
    if (!isTypeOnly(list.parent)) {
      return promoted.map((each) =>
        replace({ start: each.getStart(), end: (each.propertyName ?? each.name).getStart() }, ""),
      );
    }
    return [
      replace({ start: list.parent.getStart(), end: list.getStart() }, ""),
      ...list.elements.filter((each) => !promoted.includes(each)).map((each) => insert(each.getStart(), "type ")),
    ];
  }

  #add(module: string, wanted: Wanted[]): Edit[] {
    const { file } = this;
    const { lineEnd, semicolon } = styleOf(file);
    wanted.sort((a, b) => a.name.localeCompare(b.name, "en"));
    const allTypes = wanted.every(({ typeOnly }) => typeOnly);
    const written = (inTypeImport: boolean): string[] =>
      wanted.map(
        ({ name, local, typeOnly }) =>
          (typeOnly && !inTypeImport ? "type " : "") + (name === local ? name : `${name} as ${local}`),
      );

    for (const { importClause: clause } of this.#declarations(module)) {
      const list = clause?.namedBindings;
      const last = is(list, "NamedImports") ? list.elements.at(-1) : undefined;
      if (!clause || !last) continue;
      const staysTypeOnly = isTypeOnly(clause) && !last.parent.elements.some((each) => this.#promoted.has(each));
      if (staysTypeOnly && !allTypes) continue;
      const gap = startsLine(last) ? lineEnd + indentationAt(file, last.getStart()) : " ";
      const { elements } = last.parent;
      const names = elements.map((each) => (each.propertyName ?? each.name).text);
      return written(staysTypeOnly).map((code, index) => {
        const next = elements[placeAmong(names, wanted[index]?.name ?? "")];
        return next ? insert(next.getStart(), `${code},${gap}`) : insert(last.end, `,${gap}${code}`);
      });
    }

    const sample = nodesOf(file, "NamedImports").find((each) => /^\{ ?\w/.test(each.getText()));
    const pad = /^\{\w/.test(sample?.getText() ?? "") ? "" : " ";
    const line = `import ${allTypes ? "type " : ""}{${pad}${written(allTypes).join(", ")}${pad}} from ${stringLiteral(file, module)}${semicolon}`;
    const { position, before, after } = placeForImport(file, module);
    return [insert(position, before + line + after)];
  }
}

function isTypeOnly(clause: ts.ImportClause): boolean {
  // TypeScript 5.9 moved the keyword to another field, and 7 dropped the old one.
  return /^type[\s{*/]/.test(clause.getText()) && clause.name?.text !== "type";
}
