/**
 * Whether a try block or a function can still throw one of the project's classes once the plan is carried out. Only the project's
 * code makes those, so the search ends at a dependency. Any call that cannot be followed may throw anything.
 */
import { projectFiles } from "../../analysis/project/mentions.ts";
import { type Analysis, perAnalysis } from "../../analysis/results/analysis.ts";
import { calleeOf, nameToResolve } from "../../analysis/throws/callee.ts";
import { tabulate } from "../../compiler/memoize.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf, walk } from "../../compiler/tree.ts";
import { argumentsOf, calledName, type Invocation, invoked, isInvocation } from "../../syntax/calls.ts";
import { inner, memberName, outer } from "../../syntax/expressions.ts";
import { isDeclarationPath } from "../../syntax/file-kind.ts";
import { bindingOf, valueOf } from "../../syntax/scopes.ts";
import { ancestryOf, verdictOn } from "../try/arms.ts";

export interface Outlook {
  /** Whether a `throw` becomes a `return`. */
  returns(statement: ts.ThrowStatement): boolean;
  /** Whether a call gets a bridge that may throw this class, or else any. */
  rethrows(call: Invocation, picked?: Sym): boolean;
}

export function mayStillThrow(analysis: Analysis, start: Node, picked: Sym, outlook: Outlook): boolean {
  const { checker } = analysis;
  const staysThrown = (node: Node): boolean => !is(node, "ThrowStatement") || !outlook.returns(node);
  const reached = new Set([start]);
  for (const code of reached) {
    const { calls, throws, runs, isOpen } = contentsOf(analysis)(code);
    const makes = (call: Invocation): boolean =>
      is(call, "NewExpression") && ancestryOf(checker.typeAt(call)).includes(picked) && staysThrown(outer(call).parent);
    const passesOn = (each: ts.ThrowStatement): boolean =>
      staysThrown(each) && verdictOn(checker.typeAt(each.expression).members())(picked) !== false;
    if (isOpen || calls.some((call) => makes(call) || outlook.rethrows(call, picked)) || throws.some(passesOn))
      return true;
    for (const each of runs) reached.add(each);
  }
  return false;
}

/** The `new` expressions in some functions and in all that they are known to run. */
export function constructionsUnder(analysis: Analysis, functions: readonly Node[]): ts.NewExpression[] {
  const reached = new Set(functions);
  for (const code of reached) for (const each of contentsOf(analysis)(code).runs) reached.add(each);
  return [...reached].flatMap((code) => contentsOf(analysis)(code).calls.filter((each) => is(each, "NewExpression")));
}

interface Contents {
  readonly calls: readonly Invocation[];
  /** Those whose error is neither made on the spot nor just caught. */
  readonly throws: readonly ts.ThrowStatement[];
  /** The functions and classes that it may run. */
  readonly runs: readonly Node[];
  /** It may run others too, which are unknown. */
  readonly isOpen: boolean;
}

const contentsOf = perAnalysis((analysis) =>
  tabulate((code: Node): Contents => {
    const { checker } = analysis;
    const calls: Invocation[] = [];
    const throws: ts.ThrowStatement[] = [];
    const getters: Node[] = [];
    const settled: ts.Expression[] = [];
    const constructs = is(code, "ClassDeclaration", "ClassExpression");
    walk(code, (node) => {
      if (constructs && node.parent === code && is(node, "MethodDeclaration", "Decorator")) return "skip";
      if (isInvocation(node)) calls.push(node);
      if (is(node, "ThrowStatement") && comesFromElsewhere(inner(node.expression))) throws.push(node);
      if (is(node, "PropertyAccessExpression")) getters.push(...(accessorsOf(analysis).get(node.name.text) ?? []));
      if (is(node, "AwaitExpression", "ReturnStatement") && node.expression) settled.push(valueOf(node.expression));
      return undefined;
    });
    const given = calls.flatMap(argumentsOf).map(inner).filter(isReference);
    const kept = settled.filter(isReference);
    checker.prefetchTypes(() => [...given, ...kept]);
    checker.prefetchSymbols(() => calls.flatMap((call) => nameToResolve(analysis, invoked(call)) ?? []));
    const callees = [
      ...calls.map(invoked),
      ...given.filter((each) => checker.typeAt(each).callSignatures().length > 0),
      ...(constructs ? (code.heritageClauses ?? []).flatMap(baseOf) : []),
    ].map((each) => codeRunBy(analysis, each));
    // A promise that was made elsewhere may reject with anything, and so may a bridge that is there already.
    const isOpen =
      callees.includes(undefined) ||
      kept.some((each) => checker.typeAt(each).symbol()?.name === "Promise") ||
      calls.some((call) => calledName(call) === "orThrow");
    return { calls, throws, isOpen, runs: [...callees.flatMap((each) => each ?? []), ...getters] };
  }),
);

function baseOf(clause: ts.HeritageClause): ts.Expression[] {
  return clause.getText().startsWith("extends") ? clause.types.map(({ expression }) => expression) : [];
}

function isReference(node: Node): boolean {
  return is(node, "Identifier", "PropertyAccessExpression", "ElementAccessExpression");
}

function comesFromElsewhere(thrown: ts.Expression): boolean {
  const isCaught = is(thrown, "Identifier") && is(bindingOf(thrown)?.declaration.parent, "CatchClause");
  return !isCaught && !is(thrown, "NewExpression", "StringLiteral", "TemplateExpression");
}

function codeRunBy(analysis: Analysis, callee: ts.Expression): readonly Node[] | undefined {
  const { code, builtIn, external, inLibrary } = calleeOf(analysis, callee);
  if (code.length > 0 || builtIn || external || inLibrary) return code;
  // A dependency's object that can be called, as a query builder can.
  const isForeign = (type: Sym | undefined): boolean =>
    type !== undefined &&
    type.is("Class", "Interface") &&
    type.name !== "Function" &&
    type.files().some(isDeclarationPath);
  const members = analysis.checker.typeAt(callee).members();
  return members.every((each) => isForeign(each.symbol())) ? [] : undefined;
}

const accessorsOf = perAnalysis(({ program }) => {
  const byName = new Map<string | undefined, Node[]>();
  for (const file of projectFiles(program)) {
    const accessors = /\b[gs]et\s/.test(file.text) ? nodesOf(file, "GetAccessor", "SetAccessor") : [];
    for (const each of accessors) byName.set(memberName(each), [...(byName.get(memberName(each)) ?? []), each]);
  }
  return byName;
});
