/** Every use of a function in its program. */
import { relative } from "node:path";
import { callThrough, declarationAt, spellingsOf } from "../../analysis/project/mentions.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { withForwardSlashes } from "../../compiler/program.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { bindingOf, referencesTo } from "../../syntax/scopes.ts";
import { Skip } from "../skip.ts";
import { type Export, exportsOf } from "./exports.ts";
import type { NamedFunction } from "./named.ts";
import { wholesaleUse } from "./wholesale.ts";

/** The calls of a function, if nothing else uses it. */
export function callsOf(analysis: Analysis, target: NamedFunction): ts.CallExpression[] | Skip {
  const exports = exportsOf(analysis, target.holder);
  if (exports.some(({ name }) => name === "default")) return new Skip("used-as-value", "as a default export");
  const wholesale = wholesaleUse(analysis, target.holder, exports);
  if (wholesale) return new Skip("used-as-value", `with its whole module, in ${fileOf(analysis, wholesale)}`);
  const calls: ts.CallExpression[] = [];
  for (const mention of mentionsOf(analysis, target, exports)) {
    const { parent } = mention;
    if (is(parent, "ImportSpecifier", "ExportSpecifier")) continue;
    const call = callThrough(mention);
    if (!call) return new Skip("used-as-value", `in ${fileOf(analysis, mention)}`);
    calls.push(call);
  }
  return calls;
}

export function fileOf({ program }: Analysis, place: Node | string): string {
  return withForwardSlashes(
    relative(program.folder, typeof place === "string" ? place : place.getSourceFile().fileName),
  );
}

function mentionsOf(analysis: Analysis, { holder, name }: NamedFunction, exports: readonly Export[]): Node[] {
  const isMember = is(holder, "MethodDeclaration", "PropertyDeclaration");
  if (!isMember && exports.length === 0 && is(name, "Identifier")) {
    const binding = bindingOf(name);
    if (binding && !is(binding.scope, "ModuleBlock")) return [...referencesTo(binding)];
  }
  const mentions: Node[] = [];
  const names = new Set([name.text, ...exports.map((each) => each.name)]);
  for (const spelling of names) {
    const candidates = spellingsOf(analysis, spelling).filter((each) => each !== name);
    analysis.checker.prefetchSymbols(() => candidates);
    for (const candidate of candidates) {
      const { parent } = candidate;
      const isPicked = is(parent, "BindingElement") && (parent.propertyName ?? parent.name) === candidate;
      const declaration = isPicked
        ? analysis.checker.typeAt(parent.parent).property(spelling)?.target().declarations()[0]
        : declarationAt(analysis, candidate);
      if (declaration !== holder) continue;
      mentions.push(candidate);
      if (is(parent, "ImportSpecifier")) names.add(parent.name.text);
    }
  }
  return mentions;
}
