/** Where a type overstates that a value is there, so that testing for it is reasonable. */
import type { Sym } from "../compiler/symbol.ts";
import { hasModifier, is, type Node, type ts } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import type { Analysis } from "./analysis.ts";
import { memberName, withoutParentheses } from "./expressions.ts";
import { bindingOf } from "./scopes.ts";

/** Whether an expression may be `undefined` although its type denies it: `cache[key]`, a late `let`, a cast. */
export function mayBeAbsent(analysis: Analysis, expression: ts.Expression): boolean {
  const { checker, program } = analysis;
  const seen = new Set<Node>();
  for (let node = withoutParentheses(expression); !seen.has(node); node = withoutParentheses(node)) {
    seen.add(node);
    if (is(node, "AwaitExpression")) {
      node = node.expression;
      continue;
    }
    if (is(node, "CallExpression")) return !program.options.strictNullChecks && !declaresPresence(analysis, node);
    if (is(node, "PropertyAccessExpression")) return !isAlwaysSet(analysis, checker.symbolAt(node.name));
    if (!is(node, "Identifier")) return !is(node, "NewExpression");

    const declared = checker.symbolAt(node)?.target().type();
    if (!declared || admitsAbsence(declared)) return true;
    const declaration = bindingOf(node)?.declaration;
    if (is(declaration, "BindingElement")) return !isAlwaysSet(analysis, sourceOf(analysis, declaration));
    if (!is(declaration, "VariableDeclaration")) return !program.options.strictNullChecks;
    const statement = declaration.parent.parent;
    if (!declaration.initializer) return !is(statement, "ForOfStatement") && !hasModifier(statement, "DeclareKeyword");
    node = declaration.initializer;
  }
  return true;
}

function admitsAbsence(type: Type): boolean {
  return type.members().some((member) => member.is("VoidLike", "Null", "Any", "Unknown"));
}

/** An index signature has no property, and `field!: T` is set at some later time. */
function isAlwaysSet({ program }: Analysis, property: Sym | undefined): boolean {
  if (!program.options.strictNullChecks || !property?.target().is("Property", "GetAccessor", "Variable")) return false;
  const late = property
    .declarations()
    .some((each) => is(each, "PropertyDeclaration") && each.getSourceFile().text[each.name.end] === "!");
  return !late && !admitsAbsence(property.target().type());
}

/** The property, or the tuple's place, that a destructured name is read from. */
function sourceOf({ checker }: Analysis, element: ts.BindingElement): Sym | undefined {
  const pattern = element.parent;
  const key = is(pattern, "ArrayBindingPattern")
    ? String(pattern.elements.indexOf(element))
    : memberName({ name: element.propertyName ?? element.name });
  return key === undefined ? undefined : checker.typeAt(pattern).property(key);
}

/** Without `strictNullChecks` the checker forgets `| undefined`, and only the written type still has it. */
function declaresPresence({ checker }: Analysis, call: ts.CallExpression): boolean {
  const written = (checker.resolvedSignature(call)?.declaration() as ts.SignatureDeclaration | undefined)?.type;
  return (
    is(written, "TypeReference") &&
    written.typeArguments !== undefined &&
    !/\b(null|undefined)\b/.test(written.getText())
  );
}
