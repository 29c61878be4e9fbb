/** Functions whose signature is their own file's business: every use is a call, and no other type dictates it. */
import { hasModifier, is, type Node, type ts } from "../compiler/syntax.ts";
import { contains, nodesOf } from "../compiler/tree.ts";
import { memberAccess } from "./expressions.ts";
import { isModule } from "./file-kind.ts";
import { type FunctionNode, holderOf } from "./functions.ts";
import { bindingOf, identifiersOf, referencesTo } from "./scopes.ts";

export interface PrivateFunction {
  readonly name: ts.Identifier | ts.PrivateIdentifier;
  readonly calls: readonly ts.CallExpression[];
}

export function asPrivate(fn: FunctionNode): PrivateFunction | undefined {
  const holder = holderOf(fn);
  if (!is(holder, "FunctionDeclaration", "MethodDeclaration", "VariableDeclaration", "PropertyDeclaration")) return;
  const { name } = holder;
  if (!is(name, "Identifier", "PrivateIdentifier") || (holder !== fn && holder.type)) return undefined;
  const uses = is(holder, "FunctionDeclaration", "VariableDeclaration")
    ? variableUses(holder, name)
    : memberUses(holder, name);
  const calls = uses?.flatMap((use) =>
    is(use.parent, "CallExpression") && use.parent.expression === use ? use.parent : [],
  );
  return calls && calls.length === uses?.length ? { name, calls } : undefined;
}

function variableUses(holder: Node, name: Node): readonly Node[] | undefined {
  const binding = is(name, "Identifier") ? bindingOf(name) : undefined;
  const statement = is(holder, "VariableDeclaration") ? holder.parent.parent : holder;
  // An overload's first signature is the binding's declaration. What a script declares is global.
  if (binding?.declaration !== holder || hasModifier(statement, "ExportKeyword")) return undefined;
  const isGlobal = is(binding.scope, "SourceFile") && !isModule(binding.scope);
  return isGlobal ? undefined : referencesTo(binding);
}

function memberUses(holder: ts.ClassElement, name: ts.Identifier | ts.PrivateIdentifier): readonly Node[] | undefined {
  const { parent: owner } = holder;
  const isPrivate = is(name, "PrivateIdentifier") || hasModifier(holder, "PrivateKeyword");
  if (!isPrivate || !is(owner, "ClassDeclaration", "ClassExpression") || hasModifier(holder, "Decorator")) return;
  const file = holder.getSourceFile();
  const mentions = is(name, "Identifier") ? identifiersOf(file).get(name.text) : nodesOf(file, "PrivateIdentifier");
  const others = (mentions ?? []).filter((each) => each !== name && each.text === name.text && contains(owner, each));
  // A mention that is no member access is an overload or a destructuring, and so no call.
  return others.map((each) => (memberAccess(each.parent as ts.Expression)?.nameNode === each ? each.parent : each));
}
