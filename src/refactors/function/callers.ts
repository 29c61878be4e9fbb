/** Every use of a function in its program. */
import { relative } from "node:path";
import { callThrough, spellingsOf, targetAt } from "../../analysis/project/mentions.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { withForwardSlashes } from "../../compiler/program.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { isTestFile } from "../../syntax/file-kind.ts";
import { bindingOf, referencesTo } from "../../syntax/scopes.ts";
import { Skip } from "../skip.ts";
import { exportsOf } from "./exports.ts";
import type { Declared } from "./named.ts";
import { mockOfClass, wholesaleUse } from "./wholesale.ts";

/** The calls of a function, if nothing else uses it. `known` has the mentions that are accounted for. */
export function callsOf(
  analysis: Analysis,
  target: Declared,
  known: ReadonlyMap<Node, unknown> = new Map(),
): ts.CallExpression[] | Skip {
  const exports = exportsOf(analysis, target.holder);
  if (exports.some(({ name }) => name === "default")) return new Skip("used-as-value", "as a default export");
  const wholesale = wholesaleUse(analysis, target.holder, exports, known) ?? mockOfClass(analysis, target.holder);
  if (wholesale) return new Skip("used-as-value", `with its whole module, in ${fileOf(analysis, wholesale)}`);
  const mentions = mentionsOf(analysis, target);
  const value = mentions.find((mention) => !callThrough(mention) && !known.has(mention));
  if (value) return new Skip("used-as-value", `in ${fileOf(analysis, value)}`);
  return mentions.flatMap((mention) => callThrough(mention) ?? []);
}

export function isInTest(analysis: Analysis, place: Node): boolean {
  return isTestFile(fileOf(analysis, place));
}

export function fileOf({ program }: Analysis, place: Node | string): string {
  return withForwardSlashes(
    relative(program.folder, typeof place === "string" ? place : place.getSourceFile().fileName),
  );
}

/** Without those that only import or export it. */
export function mentionsOf(analysis: Analysis, { holder, name }: Declared): Node[] {
  const exports = exportsOf(analysis, holder);
  const isMember = is(holder, "MethodDeclaration", "MethodSignature", "PropertyDeclaration", "PropertyAssignment");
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
      const symbol = isPicked
        ? analysis.checker.typeAt(parent.parent).property(spelling)?.target()
        : targetAt(analysis, candidate);
      // A call on a union of types has the declarations of them all.
      if (!symbol?.declarations().includes(holder)) continue;
      if (!is(parent, "ImportSpecifier", "ExportSpecifier")) mentions.push(candidate);
      if (is(parent, "ImportSpecifier")) names.add(parent.name.text);
    }
  }
  return mentions;
}
