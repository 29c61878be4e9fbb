/** Which declaration a name refers to, and where a declaration is used. Syntax answers both, so no checker is asked. */
import { memoize } from "../compiler/memoize.ts";
import { is, keywordOf, kindOf, type Node, textOf, type ts } from "../compiler/syntax.ts";
import { ancestor, nodesOf } from "../compiler/tree.ts";
import { inner } from "./expressions.ts";
import { type FunctionNode, isFunction, isInline, runsApart } from "./functions.ts";

/** One name in one scope. */
export interface Binding {
  readonly name: string;
  /** The first declaration: a variable, binding element, parameter, function, class, import and so on. */
  readonly declaration: Node;
  readonly scope: Node;
}

const declaringKinds = [
  "VariableDeclaration",
  "BindingElement",
  "Parameter",
  "FunctionDeclaration",
  "FunctionExpression",
  "ClassDeclaration",
  "ClassExpression",
  "EnumDeclaration",
  "ModuleDeclaration",
  "ImportClause",
  "ImportSpecifier",
  "NamespaceImport",
  "ImportEqualsDeclaration",
] as const;

const bindingsByName = memoize((file: ts.SourceFile) => {
  const names = new Map<string, Map<Node, Binding>>();
  for (const declaration of nodesOf(file, ...declaringKinds)) {
    if (!is(declaration.name, "Identifier")) continue;
    const name = textOf(declaration.name);
    const scope = scopeOf(declaration);
    const bindings = names.get(name) ?? new Map<Node, Binding>();
    if (!bindings.has(scope)) bindings.set(scope, { name, declaration, scope });
    names.set(name, bindings);
  }
  return names;
});

/** The variable declaration or parameter whose pattern holds this element. Any other node is its own root. */
export function rootDeclaration(declaration: Node): Node {
  while (is(declaration, "BindingElement")) declaration = declaration.parent.parent;
  return declaration;
}

function scopeOf(declaration: Node): Node {
  if (is(declaration, "FunctionExpression", "ClassExpression")) return declaration;
  const root = rootDeclaration(declaration);
  const { parent } = root;
  if (is(root, "Parameter") || is(parent, "CatchClause")) return parent;
  const hoisted = is(parent, "VariableDeclarationList") && keywordOf(parent) === "var";
  const isScope = hoisted
    ? (node: Node) => runsApart(node) || is(node, "ModuleBlock")
    : (node: Node) => is(node, "Block", "ModuleBlock", "CaseBlock", "ForStatement", "ForInStatement", "ForOfStatement");
  return ancestor(root, isScope) ?? root.getSourceFile();
}

/** What the name of a value would mean at `place`. Nothing for a global. */
export function lookUp(name: string, place: Node): Binding | undefined {
  const bindings = bindingsByName(place.getSourceFile()).get(name);
  for (let node: Node | undefined = place; bindings && node; node = node.parent) {
    const binding = bindings.get(node);
    if (binding) return binding;
  }
  return undefined;
}

export function bindingOf(identifier: ts.Identifier): Binding | undefined {
  const { parent } = identifier;
  // A function's own name is declared outside it, whatever its parameters are called.
  const outside = isFunction(parent) && !is(parent, "FunctionExpression") && parent.name === identifier;
  return lookUp(textOf(identifier), outside ? parent.parent : identifier);
}

/** A file's identifiers by their text, whatever they name. */
export const identifiersOf = memoize((file: ts.SourceFile): ReadonlyMap<string, readonly ts.Identifier[]> => {
  const byName = new Map<string, ts.Identifier[]>();
  for (const identifier of nodesOf(file, "Identifier")) {
    const name = textOf(identifier);
    const same = byName.get(name);
    if (same) same.push(identifier);
    else byName.set(name, [identifier]);
  }
  return byName;
});

/** Whether the identifier uses a variable or type, rather than declaring one or naming a property or label. */
export function isReference(identifier: ts.Identifier): boolean {
  const parent: Node & { name?: Node; propertyName?: Node; label?: Node } = identifier.parent;
  switch (kindOf(parent)) {
    case "ShorthandPropertyAssignment":
      return true;
    case "ExportSpecifier":
      return (
        !(parent as ts.ExportSpecifier).parent.parent.moduleSpecifier &&
        (parent.propertyName ?? parent.name) === identifier
      );
    case "QualifiedName":
      return (parent as ts.QualifiedName).left === identifier;
    default:
      return parent.name !== identifier && parent.propertyName !== identifier && parent.label !== identifier;
  }
}

const referencesByName = memoize((sameName: readonly ts.Identifier[]) => {
  const byBinding = new Map<Binding | undefined, ts.Identifier[]>();
  for (const identifier of sameName.filter(isReference)) {
    const binding = bindingOf(identifier);
    const references = byBinding.get(binding);
    if (references) references.push(identifier);
    else byBinding.set(binding, [identifier]);
  }
  return byBinding;
});

/** The reads and writes of a binding in its own file, in source order, without its declaration. */
export function referencesTo(binding: Binding): readonly ts.Identifier[] {
  const sameName = identifiersOf(binding.scope.getSourceFile()).get(binding.name);
  return (sameName && referencesByName(sameName).get(binding)) ?? [];
}

/** As `referencesTo`, for the variable of this name. None for a pattern, or for a global. */
export function usesOf(name: Node | undefined): readonly ts.Identifier[] {
  const binding = is(name, "Identifier") ? bindingOf(name) : undefined;
  return binding ? referencesTo(binding) : [];
}

/** The value of `name` in `const name = value`. */
export function constantValue(identifier: ts.Identifier): ts.Expression | undefined {
  const declaration = bindingOf(identifier)?.declaration;
  if (!is(declaration, "VariableDeclaration") || !is(declaration.parent, "VariableDeclarationList")) return undefined;
  return keywordOf(declaration.parent) === "const" ? declaration.initializer : undefined;
}

export function isGlobal(node: Node, name: string): boolean {
  return is(node, "Identifier") && textOf(node) === name && !bindingOf(node);
}

/** The function that an expression is, or that it names in its own file. */
export function functionNamedBy(expression: ts.Expression): FunctionNode | undefined {
  let node = inner(expression);
  if (is(node, "Identifier")) {
    const declaration = bindingOf(node)?.declaration;
    if (is(declaration, "FunctionDeclaration")) return declaration;
    node = inner(constantValue(node) ?? node);
  }
  return isInline(node) ? node : undefined;
}

/** `let x;` and `const list = []` take their types from what is put in them, which a closure cannot follow. */
export function isEvolving({ declaration }: Binding): boolean {
  if (!is(declaration, "VariableDeclaration") || declaration.type) return false;
  if (!is(declaration.parent, "VariableDeclarationList") || !is(declaration.parent.parent, "VariableStatement"))
    return false;
  const value = declaration.initializer?.getText() ?? "undefined";
  return /^\[\s*\]$/.test(value) || (keywordOf(declaration.parent) !== "const" && /^(null|undefined)$/.test(value));
}

const longestChain = 64;

/** The expression that a chain of constants stands for. */
export function valueOf(expression: ts.Expression): ts.Expression {
  let value = inner(expression);
  for (let step = 0; step < longestChain && is(value, "Identifier"); step++) {
    const next = constantValue(value);
    if (!next) break;
    value = inner(next);
  }
  return value;
}
