import type { Context } from "../../analysis/results/analysis.ts";
import { governingResult } from "../../analysis/results/written-errors.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { type Edit, type Fix, insert } from "../../edits/edit.ts";
import { freshName } from "../../edits/names.ts";
import { newLineAt, startsLine } from "../../edits/style.ts";
import { Writer } from "../../edits/writer.ts";
import { inner, memberName } from "../../syntax/expressions.ts";
import { prefixesOf } from "../../syntax/references.ts";
import { bindingOf, lookUp } from "../../syntax/scopes.ts";
import type { Handler } from "./failure-handlers.ts";
import { declaredOriginal } from "./keeps-original.ts";

/** `new Error("Could not save")` becomes `new Error("Could not save", { cause })`, where the constructor has room. */
export function addCause(context: Context, handler: Handler, made: ts.Expression): Fix | undefined {
  const original = nameOriginal(context, handler, made);
  if (!original) return undefined;
  const fits = (slot: Type | undefined): boolean =>
    slot !== undefined &&
    (slot.is("Unknown", "Any") ||
      (original.types.length > 0 && original.types.every((each) => each.isAssignableTo(slot))));
  const edit = placeCause(context, made, original.code, fits);
  return edit && { id: "add-cause", title: "Pass the original on as the cause", edits: [...original.edits, edit] };
}

function nameOriginal(
  context: Context,
  handler: Handler,
  made: Node,
): { code: string; types: readonly Type[]; edits: Edit[] } | undefined {
  const isVisible = (name: ts.Identifier): boolean => lookUp(name.text, made) === bindingOf(name);
  if (handler.kind === "branch") {
    const writer = new Writer(context, handler.container.library);
    const root = prefixesOf(handler.subject)?.at(-1);
    if (!root || (is(root, "Identifier") && !isVisible(root)) || !writer.can("error")) return undefined;
    return {
      code: writer.write("error", made, { result: handler.subject.getText() }),
      types: handler.errors,
      edits: [],
    };
  }
  const declared = declaredOriginal(handler);
  if (declared) {
    const { name } = declared;
    if (!is(name, "Identifier") || !isVisible(name) || name.text === "this") return undefined;
    return { code: name.text, types: context.checker.typeAt(name).members(), edits: [] };
  }
  const code = freshName(made, ["cause", "error"]);
  const edit =
    handler.kind === "catch"
      ? insert(handler.scope.getStart() + "catch".length, ` (${code})`)
      : insert(handler.scope.parameters.pos, code);
  return { code, types: handler.errors, edits: [edit] };
}

function placeCause(
  context: Context,
  made: ts.Expression,
  code: string,
  fits: (slot?: Type) => boolean,
): Edit | undefined {
  const property = code === "cause" ? code : `cause: ${code}`;
  const hasRoom = (options: Type | undefined): boolean =>
    options?.members().some((member) => member.is("Object", "Intersection") && fits(member.propertyType("cause"))) ??
    false;
  if (is(made, "ObjectLiteralExpression")) {
    const written = governingResult(context, made)?.errors;
    const isOpen = !written || written.every((error) => error.is("Unknown", "Any") || hasRoom(error));
    return isOpen ? addProperty(made, property) : undefined;
  }
  if (!is(made, "NewExpression", "CallExpression") || !made.arguments) return undefined;
  const given = made.arguments;
  const last = given.at(-1);
  if (given.some((each) => is(each, "SpreadElement"))) return undefined;
  const resolved = context.checker.resolvedSignature(made);
  const options = last && inner(last);
  if (is(options, "ObjectLiteralExpression") && hasRoom(resolved?.parameterType(given.length - 1))) {
    return addProperty(options, property);
  }
  // `Error` has a second overload for its options, and a call with one argument resolves to either.
  const callee = context.checker.typeAt(made.expression);
  const overloads = is(made, "NewExpression") ? callee.constructSignatures() : callee.callSignatures();
  const append = (text: string): Edit => (last ? insert(last.end, `, ${text}`) : insert(given.pos, text));
  for (const signature of overloads) {
    const parameter = signature.parameters()[given.length];
    if (!parameter || parameter.name === "message") continue;
    const type = signature.parameterType(given.length);
    if (parameter.name === "cause" && fits(type)) return append(code);
    const onlyOptional = (member: Type): boolean =>
      member.properties().every((each) => each.is("Optional") || each.name === "cause");
    if (hasRoom(type) && type.members().every(onlyOptional)) return append(`{ ${property} }`);
  }
  return undefined;
}

function addProperty(literal: ts.ObjectLiteralExpression, property: string): Edit | undefined {
  if (literal.properties.some((each) => memberName(each) === "cause")) return undefined;
  const last = literal.properties.at(-1);
  if (!last) return insert(literal.properties.pos, ` ${property} `);
  return insert(last.end, `,${startsLine(last) ? newLineAt(last) : " "}${property}`);
}
