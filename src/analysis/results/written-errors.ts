/** Where a file writes down the error type that it gives to callers. */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor, childrenOf, nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { memberName } from "../../syntax/expressions.ts";
import { isFunction } from "../../syntax/functions.ts";
import type { Analysis, Context } from "./analysis.ts";
import type { Container } from "./containers.ts";

export interface WrittenError {
  /** The type node of the error, or an alias's name where its sides are declared elsewhere. */
  readonly node: Node;
  readonly errors: readonly Type[];
  readonly container: Container;
}

const promising = [
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunction",
  "MethodDeclaration",
  "MethodSignature",
  "GetAccessor",
  "FunctionType",
  "VariableDeclaration",
  "TypeAliasDeclaration",
] as const;

const carriers = ["Promise", "PromiseLike", "Array", "ReadonlyArray"];

/** In return types, variables and aliases. A parameter or a constraint only says what it accepts. */
export function writtenErrors(context: Context): WrittenError[] {
  const { checker, containers, file } = context;
  const owners = nodesOf(file, ...promising).filter(
    (owner) => owner.type && slotsOf(owner.type).length + Number(isNamedUnion(owner)) > 0 && !onlyAccepts(owner),
  );
  checker.prefetchTypes(() => owners.flatMap(({ type }) => type ?? []));

  return owners.flatMap((owner): WrittenError[] => {
    const container = owner.type && containers.carriedBy(checker.typeAt(owner.type))?.container;
    if (!owner.type || container?.family !== "result") return [];
    const slots = slotsOf(owner.type).flatMap((choices) => errorAmong(context, choices, container) ?? []);
    if (slots.length === 0 && isNamedUnion(owner)) return [{ node: owner.name, errors: container.errors, container }];
    return slots.map((slot) => {
      const node = defaultOf(slot, owner) ?? slot;
      return { node, errors: checker.writtenType(node).members(), container };
    });
  });
}

/** The written Result type of a function or variable around a node, which has the last word on its error. */
export function governingResult({ checker, containers }: Analysis, node: Node): Container | undefined {
  let container: Container | undefined;
  ancestor(node, (owner) => {
    const written =
      isFunction(owner) || is(owner, "VariableDeclaration", "PropertyDeclaration") ? owner.type : undefined;
    const type = written && checker.writtenType(written);
    container = type && containers.carriedBy(type.callSignatures()[0]?.returnType() ?? type)?.container;
    return container !== undefined;
  });
  return container;
}

/** For each Result that a type may spell out, the type nodes of which one may be its error. */
function slotsOf(written: ts.TypeNode): (readonly ts.TypeNode[])[] {
  const slots: (readonly ts.TypeNode[])[] = [];
  const pending = [written];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (is(node, "ParenthesizedType", "TypeOperator")) pending.push(node.type);
    else if (is(node, "ArrayType")) pending.push(node.elementType);
    else if (is(node, "UnionType")) for (const member of node.types) pending.push(member);
    else if (is(node, "TypeLiteral")) {
      const error = node.members.find((member) => memberName(member) === "error");
      if (is(error, "PropertySignature") && error.type) slots.push([error.type]);
    } else if (is(node, "TypeReference") && node.typeArguments) {
      if (carriers.includes(node.typeName.getText())) pending.push(...node.typeArguments);
      else slots.push(node.typeArguments);
    }
  }
  return slots;
}

/** In `Outcome<string>` the argument is the value, though the alias may make the error a string too. */
function errorAmong(
  { checker }: Analysis,
  choices: readonly ts.TypeNode[],
  container: Container,
): ts.TypeNode | undefined {
  const within = (types: readonly Type[]) => (choice: ts.TypeNode) => {
    const members = checker.writtenType(choice).members();
    return members.length > 0 && members.every((member) => types.includes(member));
  };
  const value = is(choices[0]?.parent, "TypeReference") ? choices.find(within(container.values)) : undefined;
  return choices.filter((choice) => choice !== value).findLast(within(container.errors));
}

/** `string`, for the `E` of `type Outcome<T, E = string>`. */
function defaultOf(slot: ts.TypeNode, owner: Node): ts.TypeNode | undefined {
  if (!is(owner, "TypeAliasDeclaration") || !is(slot, "TypeReference")) return undefined;
  const parameter = owner.typeParameters?.find(({ name }) => name.text === slot.typeName.getText());
  // The compilers have different names for the field.
  const last = parameter && childrenOf(parameter).at(-1);
  return last === parameter?.name || last === parameter?.constraint ? undefined : (last as ts.TypeNode);
}

/** `type Outcome = Success | Failure` */
function isNamedUnion(owner: Node): owner is ts.TypeAliasDeclaration {
  if (!is(owner, "TypeAliasDeclaration") || !is(owner.type, "UnionType")) return false;
  return owner.type.types.filter((member) => is(member, "TypeReference")).length > 1;
}

function onlyAccepts(owner: Node): boolean {
  if (!is(owner, "FunctionType", "MethodSignature")) return false;
  return ancestor(owner, (node) => is(node, "Parameter", "TypeParameter", "ConditionalType")) !== undefined;
}
