import type { Context } from "../../analysis/results/analysis.ts";
import { hasModifier, is, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { type Edit, type Fix, insert, replace } from "../../edits/edit.ts";
import { compiles } from "../../edits/revision.ts";
import { newLineAt, startsLine, stringLiteral, styleOf } from "../../edits/style.ts";
import { isTypeScript } from "../../syntax/file-kind.ts";

/** Gives each class `readonly _tag = "Name"`. A tag on one alone would leave it a subtype of the other. */
export function tagClasses(context: Context, classes: readonly Type[]): Fix | undefined {
  const { file } = context;
  const declarations = classes.flatMap((type) => type.symbol()?.declarations() ?? []);
  const own = nodesOf(file, "ClassDeclaration").filter((each) => declarations.includes(each));
  if (own.length !== declarations.length || !isTypeScript(file)) return undefined;
  const names = own.map(({ name }) => name?.text);
  // A subclass would inherit a tag that is not its own, and could not be given another.
  const isExtended = nodesOf(file, "ExpressionWithTypeArguments").some(
    ({ expression }) => is(expression, "Identifier") && names.includes(expression.text),
  );
  const isOpen = own.every((each) => each.name && !hasModifier(each, "DeclareKeyword") && hasBraces(each));
  if (isExtended || !isOpen || classes.some((type) => type.property("_tag"))) return undefined;
  // Without a tag, any `Error` passes for one of them, and the code may count on that.
  const edits = own.map(tag);
  return compiles(context, edits) ? { id: "tag-classes", title: "Give each class a tag", edits } : undefined;
}

/** A class that is still being typed may lack either. */
function hasBraces(declaration: ts.ClassDeclaration): boolean {
  const { text } = declaration.getSourceFile();
  return (
    text[declaration.members.pos - 1] === "{" &&
    declaration.end > declaration.members.end &&
    text[declaration.end - 1] === "}"
  );
}

function tag(declaration: ts.ClassDeclaration): Edit {
  const file = declaration.getSourceFile();
  const field = `readonly _tag = ${stringLiteral(file, declaration.name?.text ?? "")}`;
  const { members, end } = declaration;
  const [first] = members;
  if (first && !startsLine(first)) return insert(members.pos, ` ${field};`);
  const line = newLineAt(declaration, 1) + field + styleOf(file).semicolon;
  const isEmpty = file.text.slice(members.pos, end - 1).trim() === "";
  return isEmpty
    ? replace({ start: members.pos, end: end - 1 }, line + newLineAt(declaration))
    : insert(members.pos, line);
}
