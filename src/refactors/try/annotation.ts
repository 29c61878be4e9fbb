/** A value that moves into a callback loses the type that was expected of it, unless the callback declares that type. */
import type { Context } from "../../analysis/analysis.ts";
import { withoutParentheses } from "../../analysis/expressions.ts";
import { enclosingFunction, isAsync, isFunction, isGenerator } from "../../analysis/functions.ts";
import { everyPart, isUndefined } from "../../analysis/harmless.ts";
import { bindingOf } from "../../analysis/scopes.ts";
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import type { Split } from "./split.ts";

/** The type to write for the callback's value, where it needs one and the code around it has one written. */
export function annotationFor(context: Context, statement: ts.TryStatement, split: Split): string | undefined {
  const values = split.handovers.flatMap(({ value }) => value ?? []);
  const written = expectedType(statement, split);
  if (!written || is(written, "TypePredicate", "AnyKeyword", "UnknownKeyword")) return undefined;
  const members = is(written, "UnionType") ? written.types : [written];
  const isPlain = members.every((each) => /^(string|number|boolean|null|undefined|void)$/.test(each.getText()));
  if (!values.some((value) => takesContext(context, value, !isPlain))) return undefined;
  if (split.success.kind !== "assign") return written.getText();
  // An assignment narrows `T | undefined` to `T`, and must still.
  const types = values.flatMap((value) => context.checker.typeAt(value).members());
  const isUnused = (member: Node): boolean =>
    (member.getText() === "undefined" && !types.some((type) => type.is("Undefined"))) ||
    (member.getText() === "null" && !types.some((type) => type.is("Null")));
  return members.flatMap((member) => (isUnused(member) ? [] : member.getText())).join(" | ") || undefined;
}

/** Whether an expression's type depends on what is expected of it. */
export function takesContext({ checker }: Context, expression: ts.Expression, literalsCount = true): boolean {
  return !everyPart(expression, (part) => {
    const node = withoutParentheses(part as ts.Expression);
    if (is(node, "AwaitExpression", "NonNullExpression", "SatisfiesExpression")) return [node.expression];
    if (is(node, "ConditionalExpression")) return [node.whenTrue, node.whenFalse];
    if (is(node, "BinaryExpression"))
      return ["&&", "||", "??"].includes(operatorOf(node)) ? [node.left, node.right] : [];
    if (is(node, "CallExpression", "NewExpression")) {
      const declaration = node.typeArguments ? undefined : checker.resolvedSignature(node)?.declaration();
      const generic = is(declaration, "Constructor") ? declaration.parent : declaration;
      const { typeParameters = [] } = (generic ?? {}) as Partial<ts.SignatureDeclaration>;
      return typeParameters.length > 0 && (literalsCount || !node.arguments?.length) ? undefined : [];
    }
    if (isFunction(node) || is(node, "ObjectLiteralExpression", "ArrayLiteralExpression")) return undefined;
    if (!literalsCount || isUndefined(node)) return [];
    const type = checker.typeAt(node);
    const isWidened =
      is(node, "TemplateExpression") || type.is("StringLiteral", "NumberLiteral", "BooleanLiteral", "UniqueESSymbol");
    return isWidened ? undefined : [];
  });
}

function expectedType(statement: ts.TryStatement, { success }: Split): ts.TypeNode | undefined {
  if (success.kind === "declare") return success.type;
  if (success.kind === "assign") {
    const declaration = is(success.target, "Identifier") ? bindingOf(success.target)?.declaration : undefined;
    return is(declaration, "VariableDeclaration", "Parameter") ? declaration.type : undefined;
  }
  const fn = enclosingFunction(statement);
  if (success.kind !== "return" || !fn?.type || isGenerator(fn)) return undefined;
  return isAsync(fn) ? promisedType(fn.type) : fn.type;
}

/** The `T` of a written `Promise<T>`. */
export function promisedType(type: ts.TypeNode): ts.TypeNode | undefined {
  return is(type, "TypeReference") && type.typeName.getText() === "Promise" ? type.typeArguments?.[0] : undefined;
}
