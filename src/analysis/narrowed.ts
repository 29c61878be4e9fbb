import { is, type ts } from "../compiler/syntax.ts";
import type { Analysis } from "./analysis.ts";
import type { Container } from "./containers.ts";

/**
 * The in-house Result that a variable or property holds, once a guard has narrowed it to one side. That side alone has
 * the shape of no Result, so the declared type is asked.
 */
export function narrowedResult({ checker, containers }: Analysis, node: ts.Expression): Container | undefined {
  const type = checker.typeAt(node);
  if (!type.is("Object", "Intersection") || !is(node, "Identifier", "PropertyAccessExpression")) return undefined;
  const succeeded = (type.propertyType("ok") ?? type.propertyType("success"))?.literal();
  const declared = typeof succeeded === "boolean" ? checker.symbolAt(node)?.target().type() : undefined;
  const container = declared && containers.of(declared);
  return container && { ...container, canSucceed: succeeded === true, canFail: succeeded === false, others: [] };
}
