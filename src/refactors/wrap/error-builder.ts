import type { Context } from "../../analysis/results/analysis.ts";
import { hasModifier, is, type Node } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { isIdentifierName } from "../../edits/names.ts";
import { symbolCode, valueCode } from "../../edits/type-names.ts";
import type { Writer } from "../../edits/writer.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { toErrorCode } from "./to-error.ts";

/** `UnexpectedError`, `"unknown"` and `Code.Internal`, but not `UnknownUser`. */
export const catchAll =
  /(^|[".])(unexpected|unknown|unhandled|internal)([_ -]?server)?([_ -]?(error|exception|failure))?"?$/i;

const deepest = 2;

/** Writes a value of an error type from what was caught, where every part of it is evident. */
export class ErrorBuilder {
  constructor(
    private readonly context: Context,
    private readonly writer: Writer,
    private readonly place: Node,
    private readonly cause: string,
    private readonly error: Type | undefined,
  ) {}

  build(type: Type): string | undefined {
    return this.#value(type, "message", 0, !isJavaScript(this.context.file));
  }

  /** `pinned` where nothing around the value keeps a literal from being widened. */
  #value(type: Type, name: string, depth: number, pinned: boolean): string | undefined {
    const { cause } = this;
    const members = type.members().filter((member) => !member.is("Undefined"));
    if (type.is("Unknown", "Any")) return cause;
    if (this.error && members.includes(this.error))
      return toErrorCode(this.context, this.writer, this.place, cause, this.error);
    // A path or an id is not to be made up.
    if (members.some((member) => member.is("String")))
      return /^m$|message|msg|reason|detail|descr|text|err|cause/i.test(name) ? `String(${cause})` : undefined;
    const [only, other] =
      members.length === 1
        ? members
        : members
            .filter((member) => member.is("Unit") && catchAll.test(member.text()))
            .sort((a, b) => a.text().localeCompare(b.text(), "en"));
    if (!only || (other && !only.is("Unit"))) return undefined;
    if (only.is("Unit")) {
      const code = valueCode(this.context, this.writer.imports, only, this.place);
      return code && pinned && only.is("Literal") ? `${code} as const` : code;
    }
    if (depth === deepest || !only.is("Object", "Intersection") || only.elements() || only.callSignatures().length > 0)
      return undefined;
    return only.symbol()?.is("Class") ? this.#instance(only, depth + 1) : this.#object(only, depth + 1, pinned);
  }

  #instance(type: Type, depth: number): string | undefined {
    const symbol = type.symbol();
    // Of the overloads that a class inherits from `Error`, only the longer takes a cause.
    const [signature] = (symbol?.type().constructSignatures() ?? []).toSorted(
      (a, b) => b.parameters().length - a.parameters().length,
    );
    if (!symbol || !signature || type.text().includes("<")) return undefined;
    const isClosed = [...symbol.declarations(), signature.declaration()].some(
      (node) =>
        node &&
        (["AbstractKeyword", "PrivateKeyword", "ProtectedKeyword"] as const).some((each) => hasModifier(node, each)),
    );
    if (isClosed) return undefined;
    const given: string[] = [];
    for (const [index, parameter] of signature.parameters().entries()) {
      const [declaration] = parameter.declarations();
      const isOptional =
        is(declaration, "Parameter") && (declaration.questionToken ?? declaration.initializer) !== undefined;
      const value = this.#value(signature.parameterType(index), parameter.name, depth, false);
      if (value === undefined && !isOptional) return undefined;
      if (value === undefined || (isOptional && !value.includes(this.cause))) break;
      given.push(value);
    }
    const name = symbolCode(this.context, this.writer.imports, symbol, this.place, "value");
    return name && `new ${name}(${given.join(", ")})`;
  }

  #object(type: Type, depth: number, pinned: boolean): string | undefined {
    const fields: string[] = [];
    for (const property of type.properties()) {
      const { name } = property;
      if (property.is("Optional") && !/cause|error/i.test(name)) continue;
      const value = isIdentifierName(name) ? this.#value(property.type(), name, depth, pinned) : undefined;
      if (value === undefined && !property.is("Optional")) return undefined;
      if (value !== undefined) fields.push(value === name ? name : `${name}: ${value}`);
    }
    return fields.length > 0 ? `{ ${fields.join(", ")} }` : undefined;
  }
}
