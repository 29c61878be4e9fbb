/**
 * Code that runs as a database transaction. There a throw rolls back, and a returned error commits.
 *
 *     db.transaction(async (tx) => { … });
 *     @Transactional() async place() { … }
 */
import { memoize, tabulate } from "../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { argumentsOf, calledName, type Invocation, invoked, isInvocation } from "../../syntax/calls.ts";
import { inner, lastName, memberAccess, outer } from "../../syntax/expressions.ts";
import { enclosingFunction, type FunctionNode, holderOf, isFunction, isInline } from "../../syntax/functions.ts";
import { bindingOf, usesOf } from "../../syntax/scopes.ts";
import { ownerName } from "../project/built-ins.ts";
import { nameOfFunction, usesOfFunction } from "../project/callers.ts";
import { packageOf, packagesIn } from "../project/packages.ts";
import { type Analysis, perAnalysis } from "../results/analysis.ts";
import { unwraps } from "../results/libraries/library.ts";
import { calleeOf } from "./callee.ts";
import { isCaught, settlementsOf } from "./exits.ts";

interface Runner {
  /** The method or function that takes the callback. */
  readonly name: string;
  /** Where it is declared. */
  readonly packages?: readonly string[];
  /** The class that it must be a member of, where its name alone is too common. */
  readonly owner?: string;
  /** Another member of its object, for a client that is generated and so belongs to no package. */
  readonly beside?: string;
}

const runners: readonly Runner[] = [
  {
    name: "transaction",
    packages: ["drizzle-orm", "typeorm", "knex", "sequelize", "@electric-sql/pglite", "@types/better-sqlite3"],
  },
  { name: "execute", packages: ["kysely"], owner: "TransactionBuilder" },
  { name: "$transaction", beside: "$extends" },
];

const databases = ["@prisma/client", ...runners.flatMap((runner) => runner.packages ?? [])];

const decorator = "Transactional";

export interface Transaction {
  /** The call that starts it, or the decorator. */
  readonly at: Invocation | ts.Decorator;
  /** What a returned error does. It is unknown where code of the project's stands between, and may look at it. */
  readonly onError: "commits" | "rollsBack" | "unknown";
}

/** The transaction that a function is the body of: as a callback, in place or by its name, or under a decorator. */
export function transactionOf(analysis: Analysis, fn: FunctionNode): Transaction | undefined {
  return known(analysis)(fn);
}

const known = perAnalysis((analysis) =>
  tabulate((fn: FunctionNode): Transaction | undefined => {
    const at = decoratorOf(fn);
    if (at) return { at, onError: "commits" };
    const uses = isInline(fn) && isInvocation(outer(fn).parent) ? [fn] : localUses(fn);
    return uses.flatMap((use) => transactionGiven(analysis, outer(use), 0) ?? [])[0];
  }),
);

function decoratorOf(fn: FunctionNode): ts.Decorator | undefined {
  const { modifiers = [] } = holderOf(fn) as { modifiers?: readonly Node[] };
  return modifiers.find(
    (each): each is ts.Decorator =>
      is(each, "Decorator") && (calledName(each.expression) ?? lastName(each.expression)) === decorator,
  );
}

function localUses(fn: FunctionNode): readonly ts.Expression[] {
  return is(holderOf(fn), "FunctionDeclaration", "VariableDeclaration") ? usesOf(nameOfFunction(fn)) : [];
}

const deepestHelper = 3;

function transactionGiven(analysis: Analysis, callback: ts.Expression, depth: number): Transaction | undefined {
  const call = callback.parent;
  const index = isInvocation(call) ? argumentsOf(call).indexOf(callback) : -1;
  if (!isInvocation(call) || index < 0 || depth > deepestHelper) return undefined;
  if (startsTransaction(analysis, call)) return { at: call, onError: "commits" };
  if (!hasDatabase(analysis.program)) return undefined;
  const outside = outer(call).parent;
  if (isInvocation(outside) && argumentsOf(outside).includes(outer(call)) && startsTransaction(analysis, outside))
    return { at: outside, onError: isLibrarysGuard(analysis, invoked(call)) ? "rollsBack" : "unknown" };
  const within = calleeOf(analysis, invoked(call))
    .code.flatMap((helper) => (isFunction(helper) ? usesOf(helper.parameters[index]?.name) : []))
    .flatMap((use) => transactionRunning(analysis, outer(use), depth + 1) ?? []);
  const [first] = within;
  return (
    first && { at: call, onError: within.every(({ onError }) => onError === first.onError) ? first.onError : "unknown" }
  );
}

/** The `rollbackOnErr` of `transaction((rollbackOnErr) => db.transaction(rollbackOnErr(…)))`. */
function isLibrarysGuard(analysis: Analysis, name: ts.Expression): boolean {
  const parameter = is(name, "Identifier") ? bindingOf(name)?.declaration : undefined;
  const call = is(parameter, "Parameter") ? parameter.parent.parent : undefined;
  return isInvocation(call) && calleeOf(analysis, invoked(call)).inLibrary === true;
}

/** In a helper of the project's: `db.transaction(work)`, or `db.transaction((tx) => work(tx))`. */
function transactionRunning(analysis: Analysis, parameter: ts.Expression, depth: number): Transaction | undefined {
  const call = parameter.parent;
  const passedOn = !isInvocation(call) || invoked(call) !== inner(parameter);
  const fn = enclosingFunction(parameter);
  const transaction = passedOn
    ? transactionGiven(analysis, parameter, depth)
    : isInline(fn)
      ? transactionGiven(analysis, outer(fn), depth)
      : undefined;
  return !transaction || passedOn || isReturnedAtOnce(call) ? transaction : { ...transaction, onError: "unknown" };
}

function isReturnedAtOnce(call: Invocation): boolean {
  const value = outer(call);
  const { parent } = is(value.parent, "AwaitExpression") ? outer(value.parent) : value;
  return is(parent, "ReturnStatement", "ArrowFunction");
}

export function startsTransaction(analysis: Analysis, call: Invocation): boolean {
  const method = is(call, "CallExpression") && call.arguments.length > 0 ? memberAccess(invoked(call)) : undefined;
  const runner = runners.find(({ name }) => name === method?.name);
  if (!method || !runner) return false;
  const { checker } = analysis;
  if (runner.beside) return checker.typeAt(method.object).property(runner.beside) !== undefined;
  const symbol = checker.symbolAt(method.nameNode);
  const isTheirs = symbol?.files().some((path) => runner.packages?.includes(packageOf(path) ?? "")) ?? false;
  return isTheirs && (!runner.owner || (symbol !== undefined && ownerName(symbol) === runner.owner));
}

/**
 * A dependency's promise of a Result is taken at its word, but a transaction's only hands on its callback's Result,
 * and rejects when it rolls back. An untyped arrow that is nothing but the transaction promises no more than that.
 */
export function rejectsPastItsResult(analysis: Analysis, call: Invocation): boolean {
  const { parent } = outer(call);
  if ((is(parent, "ArrowFunction") && !parent.type) || !startsTransaction(analysis, call)) return false;
  const type = analysis.checker.typeAt(call);
  return type.isThenable() && analysis.containers.awaitedIn(type) !== undefined;
}

/** Where this is false, no helper of the project's can start a transaction, and none is read to find out. */
const hasDatabase = memoize((program: Analysis["program"]): boolean => {
  const packages = packagesIn(program);
  return databases.some((name) => packages.has(name));
});

/** False for most files, by what the program imports and by their text. */
export function mayHoldTransactions({ program }: Analysis, { text }: ts.SourceFile): boolean {
  return (
    hasDatabase(program) ||
    text.includes(`@${decorator}`) ||
    runners.some(({ name, beside }) => beside && text.includes(name))
  );
}

/** The transaction whose body holds a place, however many callbacks deep. */
export function transactionAround(analysis: Analysis, place: Node): Transaction | undefined {
  if (!mayHoldTransactions(analysis, place.getSourceFile())) return undefined;
  for (let fn = isFunction(place) ? place : enclosingFunction(place); fn; fn = enclosingFunction(fn)) {
    const transaction = transactionOf(analysis, fn);
    if (transaction) return transaction;
  }
  return undefined;
}

const mostFunctions = 40;

/**
 * Whether a throw at a place may be what rolls a transaction back, here or in a caller. To return the error in its
 * place would then commit.
 */
export function throwMayRollBack(analysis: Analysis, place: Node): boolean {
  const searches = hasDatabase(analysis.program) || hasDecorator(analysis.program);
  const places = new Set([place]);
  for (const each of places) {
    const transaction = transactionAround(analysis, each);
    if (transaction?.onError === "rollsBack") continue;
    if (transaction) return true;
    if (!searches || places.size > mostFunctions) return false;
    let fn = enclosingFunction(each);
    while (fn && !nameOfFunction(fn)) fn = enclosingFunction(fn);
    const uses = fn ? usesLettingThrough(analysis)(fn) : [];
    if (fn && uses.length > 0 && takesTransaction(analysis, fn)) return true;
    for (const use of uses) {
      if (transactionGiven(analysis, outer(use), 0)) return true;
      places.add(use);
    }
  }
  return false;
}

const usesLettingThrough = perAnalysis((analysis) =>
  tabulate((fn: FunctionNode) => usesOfFunction(analysis, fn, (one) => !isThrownAgain(analysis, one))),
);

/** A parameter `tx` or `{ tx }` of a package's transaction type shows one, however its callers came by it. */
function takesTransaction({ checker }: Analysis, fn: FunctionNode): boolean {
  const isTransaction = (name: ts.BindingName): boolean => {
    if (!is(name, "Identifier"))
      return is(name, "ObjectBindingPattern") && name.elements.some((each) => isTransaction(each.name));
    const symbol = checker.typeAt(name).symbol();
    return (
      symbol !== undefined &&
      symbol.name.endsWith("Transaction") &&
      symbol.files().some((path) => databases.includes(packageOf(path) ?? ""))
    );
  };
  return fn.parameters.some(({ name }) => isTransaction(name));
}

/** `(await reserve()).orThrow()` rolls back either way, and a caught throw does not roll back at all. */
function isThrownAgain({ operations }: Analysis, use: ts.Expression): boolean {
  const call = outer(use).parent;
  if (!isInvocation(call) || invoked(call) !== use) return false;
  const values = [
    call,
    ...settlementsOf(call).flatMap(({ kind, at }) => (kind === "awaited" ? [at.parent as ts.Expression] : [])),
  ];
  return values.every(isCaught) || values.some((value) => operations.of(outer(value).parent.parent, ...unwraps));
}

const hasDecorator = memoize(
  (program: Analysis["program"]): boolean => program.pathsHolding(`@${decorator}`).length > 0,
);
