/**
 * How often a use of a transaction's handle writes.
 *
 *     tx.select().from(orders); // never
 *     tx.update(orders).set(paid); // once
 *     reserve(tx); // as often as `reserve` does
 */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { calleeOf } from "../../analysis/throws/callee.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { alternativesOf, isWrapper, memberAccess } from "../../syntax/expressions.ts";
import { isFunction } from "../../syntax/functions.ts";
import { isLoop } from "../../syntax/jumps.ts";
import { pathUpFrom } from "../../syntax/known-conditions.ts";
import { usesOf, valueOf } from "../../syntax/scopes.ts";

/** What the libraries call the methods that only read. */
const reading =
  /^(select(From|Distinct)?|from|first|find(First|Many|Unique|One)?(By|OrThrow|OrFail)?|count(By)?|exists(By)?|aggregate)$/;

/** The links that make a write of a chain which also reads, as in Knex's `tx.from("orders").update(…)`. */
const writing = /^(insert|update|upsert|merge|del(ete)?|increment|decrement|truncate)/;

const readingSql = /^\W*(select|with|set|lock|show)\s/i;
const writingSql = /\b(insert\s+into|(?<!\b(for|key)\s+)update|delete\s+from|merge\s+into)\b/i;

const deepest = 6;

/** Infinity for a function whose code cannot be read. A handle that is only stored shows no write. */
export function writesThrough(analysis: Analysis, handle: ts.Expression, depth = 0): number {
  const call = handle.parent;
  if (isWrapper(call) || alternativesOf(call)?.includes(handle))
    return writesThrough(analysis, call as ts.Expression, depth);
  if (is(call, "VariableDeclaration")) return depth < deepest ? writesByName(analysis, call.name, depth + 1) : 0;
  const statement = sqlRunOn(handle) ?? "";
  if (readingSql.test(statement) && !writingSql.test(statement)) return 0;
  if (is(call, "CallExpression") && call.expression !== handle)
    return depth < deepest ? writesInHelper(analysis, call, handle, depth + 1) : 0;
  const methods = methodsCalledOn(handle);
  if (methods.length === 0) return 0;
  return methods.some((name) => reading.test(name)) && !methods.some((name) => writing.test(name)) ? 0 : 1;
}

function writesInHelper(analysis: Analysis, call: ts.CallExpression, handle: ts.Expression, depth: number): number {
  const names = calleeOf(analysis, call.expression)
    .code.filter(isFunction)
    .map(({ parameters }) => parameters[call.arguments.indexOf(handle)]?.name);
  return names.length === 0 ? Infinity : Math.max(...names.map((name) => writesByName(analysis, name, depth)));
}

function writesByName(analysis: Analysis, name: ts.BindingName | undefined, depth: number): number {
  return usesOf(name).reduce((sum, use) => {
    const writes = writesThrough(analysis, use, depth);
    return sum + (writes > 0 && pathUpFrom(use).some(isLoop) ? Infinity : writes);
  }, 0);
}

/** The text of ``sql`…`.execute(tx)``, ``tx.execute(sql`…`)``, ``tx.$queryRaw`…` `` and `tx.query("…")`. */
function sqlRunOn(handle: ts.Expression): string | undefined {
  const { parent } = handle;
  const use = is(parent, "PropertyAccessExpression") ? parent.parent : undefined;
  const given = is(use, "CallExpression") ? use.arguments[0] : use;
  const query = is(parent, "CallExpression") ? memberAccess(parent.expression)?.object : given;
  const value = is(query, "Identifier") ? valueOf(query) : query;
  const text = is(value, "TaggedTemplateExpression") ? value.template : value;
  const isText = is(text, "StringLiteral", "NoSubstitutionTemplateLiteral", "TemplateExpression");
  return isText ? text.getText() : undefined;
}

/** The `select` and `from` of `tx.select().from(orders)`. */
function methodsCalledOn(handle: ts.Expression): string[] {
  const names: string[] = [];
  for (let link = handle; ; link = link.parent as ts.Expression) {
    const { parent } = link;
    const isCalled = is(parent, "CallExpression") && parent.expression === link;
    if (isCalled) names.push(memberAccess(link)?.name ?? "");
    // Knex's builders change in place: `const query = tx.from("orders"); await query.update(paid)`.
    else if (is(parent, "VariableDeclaration") && names.length > 0)
      return [...names, ...usesOf(parent.name).flatMap(methodsCalledOn)];
    else if (memberAccess(parent as ts.Expression)?.object !== link) return names;
  }
}
