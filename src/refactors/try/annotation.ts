/** A value that moves into a callback loses the type that was expected of it, unless the callback declares that type. */
import { promisedType } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { everyPart } from "../../compiler/tree.ts";
import { isUndefined } from "../../syntax/cannot-throw.ts";
import { alternativesOf, withoutParentheses } from "../../syntax/expressions.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { enclosingFunction, isAsync, isFunction, isGenerator } from "../../syntax/functions.ts";
import { bindingOf } from "../../syntax/scopes.ts";
import type { Split } from "./split.ts";

/** The type to write for the callback's value, where it needs one and the code around it has one written. */
export function annotationFor(context: Context, statement: ts.TryStatement, split: Split): string | undefined {
  const { success, handovers } = split;
  const values = handovers.flatMap(({ value }) => value ?? []);
  if (success.kind === "assign") return assignedType(context, success.targets[0], values);
  const written =
    success.kind === "declare" ? success.type : success.kind === "return" ? returnType(statement) : undefined;
  return written && isNeeded(context, written, values) ? written.getText() : undefined;
}

/** As `annotationFor`, for values that were assigned to a variable. */
export function assignedType(
  context: Context,
  target: ts.Expression | undefined,
  values: readonly ts.Expression[],
): string | undefined {
  const declaration = is(target, "Identifier") ? bindingOf(target)?.declaration : undefined;
  const written = is(declaration, "VariableDeclaration", "Parameter") ? declaration.type : undefined;
  if (!written || !isNeeded(context, written, values)) return undefined;
  // An assignment narrows `T | undefined` to `T`, and must still.
  const types = values.flatMap((value) => context.checker.typeAt(value).members());
  const isUnused = (member: Node): boolean =>
    (member.getText() === "undefined" && !types.some((type) => type.is("Undefined"))) ||
    (member.getText() === "null" && !types.some((type) => type.is("Null")));
  return (
    membersOf(written)
      .flatMap((member) => (isUnused(member) ? [] : member.getText()))
      .join(" | ") || undefined
  );
}

/** Whether an expression's type depends on what is expected of it. */
export function takesContext({ checker }: Context, expression: ts.Expression): boolean {
  return !everyPart(expression, (part) => {
    const node = withoutParentheses(part as ts.Expression);
    if (is(node, "AwaitExpression", "NonNullExpression", "SatisfiesExpression")) return [node.expression];
    if (is(node, "ConditionalExpression", "BinaryExpression")) return alternativesOf(node) ?? [];
    if (is(node, "CallExpression", "NewExpression")) {
      const declaration = node.typeArguments ? undefined : checker.resolvedSignature(node)?.declaration();
      const generic = is(declaration, "Constructor") ? declaration.parent : declaration;
      const { typeParameters = [] } = (generic ?? {}) as Partial<ts.SignatureDeclaration>;
      if (typeParameters.length === 0) return [];
      const { parameters = [] } = (declaration ?? {}) as Partial<ts.SignatureDeclaration>;
      const given = parameters.slice(0, node.arguments?.length ?? 0).flatMap((each) => each.getText().split(/[^\w$]+/));
      return typeParameters.every(({ name }) => given.includes(name.text)) ? node.arguments : undefined;
    }
    if (isFunction(node) || is(node, "ObjectLiteralExpression", "ArrayLiteralExpression")) return undefined;
    if (isUndefined(node)) return [];
    const type = checker.typeAt(node);
    const isWidened =
      is(node, "TemplateExpression") || type.is("StringLiteral", "NumberLiteral", "BooleanLiteral", "UniqueESSymbol");
    return isWidened ? undefined : [];
  });
}

function isNeeded(context: Context, written: ts.TypeNode, values: readonly ts.Expression[]): boolean {
  // TypeScript 7 shows a JSDoc type as if it were an annotation.
  if (isJavaScript(context.file)) return false;
  if (is(written, "TypePredicate") || context.checker.writtenType(written).is("Any", "Unknown")) return false;
  const isPlain = membersOf(written).every((each) =>
    /^(string|number|boolean|null|undefined|void)$/.test(each.getText()),
  );
  return !isPlain && values.some((value) => takesContext(context, value));
}

function membersOf(written: ts.TypeNode): readonly ts.TypeNode[] {
  return is(written, "UnionType") ? written.types : [written];
}

function returnType(statement: ts.TryStatement): ts.TypeNode | undefined {
  const fn = enclosingFunction(statement);
  if (!fn?.type || isGenerator(fn)) return undefined;
  return isAsync(fn) ? promisedType(fn.type) : fn.type;
}
