import type { Context } from "../analysis/results/analysis.ts";
import { moduleOf } from "../analysis/results/file-library.ts";
import type { Library, Template } from "../analysis/results/libraries/library.ts";
import { inOptionalChain, is, type Node, type ts } from "../compiler/syntax.ts";
import type { Edit } from "./edit.ts";
import { Imports } from "./imports.ts";

const slot = /@(?:([a-z-]+)\/)?(\w+)|\$(\w+)/g;

/** Writes code in one library's own words, for one change to one file, and keeps track of the imports it needs. */
export class Writer {
  readonly imports: Imports;
  readonly #declarations = new Map<string, Edit>();
  #module?: { readonly name: string | undefined };

  constructor(
    private readonly context: Context,
    readonly library: Library,
  ) {
    this.imports = new Imports(context.file);
  }

  /** Whether the library has these forms, and the file can import what they use. */
  can(...templates: Template[]): boolean {
    return templates.every((template) => {
      const code = this.library.code[template];
      return code !== undefined && (!code.includes("@") || this.#moduleName() !== undefined);
    });
  }

  /** A template that `can` accepts, as code for `place`. A hole before a dot needs `operand`. */
  write(template: Template, place: Node, holes: Readonly<Record<string, string>> = {}): string {
    const code = this.library.code[template];
    if (code === undefined || !this.can(template)) throw new Error(`${this.library.name} has no "${template}" here.`);
    // One pass, so that a `$` or `@` in the user's code is never taken for a slot.
    return code.replace(slot, (_, subpath: string | undefined, name: string, hole: string | undefined) => {
      if (hole === undefined) {
        const module = [this.#moduleName(), subpath].filter(Boolean).join("/");
        return this.imports.use(module, name, place, template.endsWith("Type") ? "type" : "value");
      }
      const filling = holes[hole];
      if (filling === undefined) throw new Error(`The template "${template}" needs "${hole}".`);
      return filling;
    });
  }

  /** Adds a declaration that the written code needs, once for each name. */
  declare(name: string, edit: Edit): void {
    this.#declarations.set(name, edit);
  }

  /** The given edits, with those that add the imports and the declarations. */
  finish(edits: readonly Edit[]): Edit[] {
    return [...this.imports.edits(), ...edits, ...this.#declarations.values()];
  }

  #moduleName(): string | undefined {
    return (this.#module ??= { name: moduleOf(this.context, this.library) }).name;
  }
}

/** Whether `.name` can follow an expression as it is written, and apply to all of it. */
export function takesMember(expression: ts.Expression): boolean {
  if (is(expression, "NewExpression")) return expression.arguments !== undefined;
  return (
    is(
      expression,
      "Identifier",
      "ThisKeyword",
      "CallExpression",
      "PropertyAccessExpression",
      "ElementAccessExpression",
      "ParenthesizedExpression",
      "NonNullExpression",
      "TaggedTemplateExpression",
      "ArrayLiteralExpression",
    ) && !inOptionalChain(expression)
  );
}

/** An expression's text, in parentheses where it needs them before a dot. */
export function operand(expression: ts.Expression): string {
  return takesMember(expression) ? expression.getText() : `(${expression.getText()})`;
}
