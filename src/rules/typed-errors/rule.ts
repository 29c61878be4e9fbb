import { outcomesOf } from "../../analysis/flow/lost-failures.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { constructionsIn, heldTypes } from "../../analysis/results/constructions.ts";
import { depthInError } from "../../analysis/results/error-origin.ts";
import { catchers } from "../../analysis/results/libraries/library.ts";
import { usesOfResult } from "../../analysis/results/result-uses.ts";
import { governingResult, writtenErrors } from "../../analysis/results/written-errors.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { withoutParentheses } from "../../syntax/expressions.ts";
import { enclosingFunction, type FunctionNode, isFunction, returnedExpressions } from "../../syntax/functions.ts";
import { bindingOf, valueOf } from "../../syntax/scopes.ts";
import { type ContextOf, defineRule } from "../rule.ts";
import { keepLiteral } from "./keep-literal.ts";
import { LookAlikes, nameOf, shapeOf } from "./look-alikes.ts";
import { tagClasses } from "./tag-classes.ts";

export const typedErrors = defineRule({
  name: "typed-errors",
  description: "Require error types that callers can tell apart",
  preset: "strict",
  fixes: ["suggestion"],
  messages: {
    string:
      "This error is a plain `string`, so callers can tell failures apart only by their wording. Use literal types, or a tagged class.",
    any: "This error is `any`, so nothing that callers do with it is checked. Name its type, or use `unknown`.",
    lookAlike:
      "`{{first}}` and `{{second}}` have the same members, so the compiler takes each for the other and cannot check that both are handled. Give each a literal tag.",
  },
  create(context) {
    const compare = lookAlikeReporter(context);
    writtenErrorTypes(context, compare);
    inferredFromFailures(context, compare);
    inferredFromSteps(context, compare);
  },
});

type Check = ContextOf<typeof typedErrors>;

/** Reports at a node if some errors cannot be told from each other, or from those that `union` holds already. */
type Compare = (node: Node, errors: readonly Type[], union?: LookAlikes) => void;

/** `function load(): Result<User, string>` */
function writtenErrorTypes(context: Check, compare: Compare): void {
  for (const { node, errors, container } of writtenErrors(context).sort((a, b) => a.node.pos - b.node.pos)) {
    // `Result<any, any>` stands for every Result, and a type that did not resolve is `any` too.
    const saysAny = is(node, "AnyKeyword") && !container.values.some((value) => value.is("Any", "Unknown"));
    if (errors.some(isString)) context.report(node, "string");
    else if (saysAny) context.report(node, "any");
    else if (errors.length > 1) compare(node, errors);
  }
}

/** `return err(message)`, where no written type has the last word. */
function inferredFromFailures(context: Check, compare: Compare): void {
  const unions = new Map<FunctionNode, LookAlikes>();
  for (const failure of constructionsIn(context, "err")) {
    const { node, payload } = failure;
    if (!payload || governingResult(context, node)) continue;
    const errors = heldTypes(context, failure);
    const isNew = (): boolean => depthInError(context, payload) !== 0 && reachesCallers(context, node);
    if (errors.some(isTextMadeBy([payload])) && isNew())
      context.report(payload, "string", {}, () => [keepLiteral(payload)]);
    if (errors.some(isAny) && isMeantAsAny(payload) && isNew()) context.report(payload, "any");
    const fn = enclosingFunction(node);
    if (!fn) continue;
    const union = unions.get(fn) ?? new LookAlikes();
    unions.set(fn, union);
    compare(payload, errors, union);
  }
  for (const [fn, union] of unions) {
    for (const returned of returnedExpressions(fn)) compare(returned, errorsAt(context, returned), union);
  }
}

/** `result.mapErr((error) => error.message)`, or an `andThen` in which two equal classes meet. */
function inferredFromSteps(context: Check, compare: Compare): void {
  const { checker, operations, file, report } = context;
  const steps = operations.among(nodesOf(file, "CallExpression"), "mapErr", ...catchers, "andThen", "gen");
  checker.prefetchTypes(() => steps.map(({ call }) => call));
  for (const { call, role, subject, nameNode, arguments: given } of steps.sort((a, b) => a.call.end - b.call.end)) {
    if (governingResult(context, call)) continue;
    const errors = errorsAt(context, call);
    const brings = (test: (error: Type) => boolean): boolean =>
      errors.some(test) && !subject?.container.errors.some(test) && reachesCallers(context, call);
    const returned = (): ts.Expression[] =>
      given.flatMap((each) => (isFunction(each) ? returnedExpressions(each) : []));
    if (role === "andThen" || role === "gen") compare(nameNode, errors);
    else if (brings(isTextMadeBy(returned()))) report(nameNode, "string");
    else if (brings(isAny) && returned().some(isMeantAsAny)) report(nameNode, "any");
  }
}

/** A family of equal classes is one mistake, however many of its members meet in however many signatures. */
function lookAlikeReporter(context: Check): Compare {
  const reported = new Set<string>();
  return (node, errors, union = new LookAlikes()) => {
    const pairs = union.add(errors).filter(([first]) => !reported.has(shapeOf(first)));
    const [pair] = pairs;
    if (!pair) return;
    for (const [first] of pairs) reported.add(shapeOf(first));
    const classes = [...new Set(pairs.flat())];
    context.report(node, "lookAlike", { first: nameOf(pair[0]), second: nameOf(pair[1]) }, () => [
      tagClasses(context, classes),
    ]);
  };
}

function errorsAt({ checker, containers }: Context, node: Node): readonly Type[] {
  const type = checker.typeAt(node);
  return containers.awaitedIn(type.callSignatures()[0]?.returnType() ?? type)?.errors ?? [];
}

function isString(error: Type): boolean {
  return error.is("String");
}

/** `` err(`No user ${id}`) `` keeps the template's type in some libraries, and is free text all the same. */
function isTextMadeBy(payloads: readonly ts.Expression[]): (error: Type) => boolean {
  const hasTemplate = payloads.flatMap(outcomesOf).some((each) => is(valueOf(each), "TemplateExpression"));
  return (error) => isString(error) || (hasTemplate && error.is("TemplateLiteral"));
}

function isAny(error: Type): boolean {
  return error.is("Any");
}

/** Not where a written type asks for it, which is judged in its own place, nor where the next step replaces it. */
function reachesCallers(context: Context, result: ts.Expression): boolean {
  return !usesOfResult(context, result).some(
    (use) =>
      use.kind === "expected" ||
      (use.kind === "operation" && use.isSubject && ["mapErr", "orElse", "match"].includes(use.operation.role)),
  );
}

/** As opposed to an `any` that comes from an import which did not resolve. */
function isMeantAsAny(payload: ts.Expression): boolean {
  const node = withoutParentheses(payload);
  if (is(node, "AsExpression")) return is(node.type, "AnyKeyword");
  const declaration = is(node, "Identifier") ? bindingOf(node)?.declaration : undefined;
  if (!is(declaration, "Parameter", "VariableDeclaration")) return false;
  if (declaration.type) return is(declaration.type, "AnyKeyword");
  return is(declaration, "Parameter") || is(declaration.parent, "CatchClause");
}
