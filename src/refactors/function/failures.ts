/**
 * Where the project's own expected failures go today: from each `throw`, up through the calls and catch clauses.
 * The rules' graph asks what one call can throw, by name. A migration needs every type, and starts from the other end.
 */
import { projectFiles, spellingsOf } from "../../analysis/project/mentions.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { returnedResult } from "../../analysis/results/returns.ts";
import { callbackRoute } from "../../analysis/throws/callbacks.ts";
import { calleeOf, nameToResolve } from "../../analysis/throws/callee.ts";
import { followsFailure } from "../../analysis/throws/evidence.ts";
import { ownerOf, settlementsOf } from "../../analysis/throws/exits.ts";
import { documentedOn } from "../../analysis/throws/foreign/declared.ts";
import { kindOfThrow } from "../../analysis/throws/kinds.ts";
import { transactionOf } from "../../analysis/throws/transactions.ts";
import { isUnreachable } from "../../analysis/throws/unreachable.ts";
import { tabulate } from "../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { calledName, type Invocation, invoked, isInvocation, promiseFunction } from "../../syntax/calls.ts";
import { inner, memberAccess, outer } from "../../syntax/expressions.ts";
import { type FunctionNode, holderOf, isAsync, isFunction, isGenerator, isInline } from "../../syntax/functions.ts";
import { bindingOf, valueOf } from "../../syntax/scopes.ts";
import { Arms, isProjectClass, type Verdict, verdictOn } from "../try/arms.ts";
import { type Bridge, bridgesIn } from "./bridge.ts";
import { isInTest } from "./callers.ts";
import { namedFunctionAt, tryAround } from "./named.ts";

/** A `throw`, a call or a bridge at which errors come into a function's own code. */
export interface Arrival {
  readonly from: Node;
  /** Where they are raised: for a promise, where it is awaited or returned. */
  readonly place: Node;
  /** A promise that is returned has left every try statement before it rejects. */
  readonly isReturned: boolean;
  readonly errors: Set<Type>;
  /** Those of them that come out of a function that the call is given. */
  readonly ofCallbacks: Set<Type>;
}

const nothing: ReadonlySet<Type> = new Set();

export class Failures {
  /** The errors that get out of each function. */
  readonly leaving = new Map<FunctionNode, Set<Type>>();
  /** The bridges that the code has already, on calls whose errors have a type. */
  readonly bridges = new Map<Bridge, readonly Type[]>();
  readonly armsOf = tabulate((clause: ts.CatchClause) => new Arms(this.analysis, clause));
  readonly #arrivals = new Map<Node, Map<Node, Arrival>>();
  readonly #thrown = new Map<ts.ThrowStatement, readonly Type[]>();
  /** Types that say only what an error looks like. Classes of one shape stand in for each other. */
  readonly #unproven = new Set<Type>();
  readonly #unreachable = new Map<ts.ThrowStatement, readonly Type[]>();
  readonly #pending: (() => void)[] = [];

  /** Every typed throw of `asked` counts, since the user has chosen that function. */
  constructor(
    private readonly analysis: Analysis,
    private readonly asked?: FunctionNode,
  ) {
    const files = projectFiles(analysis.program).filter((file) => /hrow/.test(file.text) && !isInTest(analysis, file));
    const throws = files.flatMap((file) => nodesOf(file, "ThrowStatement"));
    analysis.checker.prefetchTypes(() => throws.map(({ expression }) => expression));
    for (const statement of throws) this.#startAtThrow(statement);
    for (const file of files) for (const bridge of bridgesIn({ ...analysis, file })) this.#startAtBridge(bridge);
    for (const step of this.#pending) step();
    // A function that returns a class does not throw it as well, even where the types rule that out.
    for (const [statement, errors] of this.#unreachable) {
      const owner = ownerOf(statement);
      const isKnown = (error: Type): unknown =>
        isFunction(owner) && this.of(owner).has(error) && error.symbol()?.is("Class");
      if (!tryAround(statement) && is(inner(statement.expression), "NewExpression") && errors.every(isKnown))
        this.#thrown.set(statement, errors);
    }
  }

  of(fn: FunctionNode): ReadonlySet<Type> {
    return this.leaving.get(fn) ?? nothing;
  }

  arrivalsIn(owner: Node): Arrival[] {
    return [...(this.#arrivals.get(owner)?.values() ?? [])];
  }

  /** What a statement throws, if it can become a `return`. */
  thrownBy(statement: ts.ThrowStatement): readonly Type[] | undefined {
    return this.#thrown.get(statement);
  }

  /** For moving a clause's work. Where an error goes is traced by its class alone, so that a bridge changes nothing in that. */
  verdictOn(errors: readonly Type[]): Verdict {
    return errors.some((each) => this.#unproven.has(each)) ? () => undefined : verdictOn(errors);
  }

  /** Whether an error gets out of its function, other than by a `throw` that can become a `return`. */
  escapes({ place, isReturned }: Pick<Arrival, "place" | "isReturned">, error: Type): boolean {
    return isReturned || !tryAround(place) || this.rethrowsOf(place, error).length > 0;
  }

  /** The statements by which an error that is raised in a try block leaves the function all the same. */
  rethrowsOf(place: Node, error: Type): ts.ThrowStatement[] {
    const clause = tryAround(place)?.catchClause;
    return (clause ? this.armsOf(clause).rethrowsFor(verdictOn([error])) : []).flatMap((each) =>
      tryAround(each) ? this.rethrowsOf(each, error) : this.#thrown.has(each) ? [] : [each],
    );
  }

  /** The statements at which the errors start. */
  get origins(): ReadonlyMap<ts.ThrowStatement, readonly Type[]> {
    return this.#thrown;
  }

  /** Whether what a function throws is traced to a call. */
  isFollowed(fn: FunctionNode): boolean {
    return this.#runnersOf(fn).length > 0;
  }

  #startAtThrow(statement: ts.ThrowStatement): void {
    const { analysis } = this;
    const errors = analysis.checker.typeAt(statement.expression).members();
    if (errors.length === 0 || !errors.every(isTelling)) return;
    const thrown = inner(statement.expression);
    const isCaught = is(thrown, "Identifier") && is(bindingOf(thrown)?.declaration.parent, "CatchClause");
    if (isCaught && !errors.every((each) => each.symbol()?.is("Class"))) return;
    const owner = ownerOf(statement);
    const kind = owner === this.asked ? "expected" : kindOfThrow(analysis, statement);
    const rollsBack = kind === "control" && isFunction(owner) && transactionOf(analysis, owner);
    const isOwn = kind === "expected" || (rollsBack && errors.every((each) => isProjectClass(each.symbol())));
    if (!isOwn || (owner !== this.asked && isOnlyDocumented(analysis, statement, errors))) return;
    if (isUnreachable(analysis, statement)) return void this.#unreachable.set(statement, errors);
    this.#thrown.set(statement, errors);
    if (!isCaught && !is(valueOf(thrown), "NewExpression")) for (const each of errors) this.#unproven.add(each);
    this.#pending.push(() => errors.forEach((error) => this.#arrive(statement, false, error)));
  }

  #startAtBridge(bridge: Bridge): void {
    const { checker, containers } = this.analysis;
    const errors = bridge.call && containers.awaitedIn(checker.typeAt(bridge.held ?? bridge.call))?.errors;
    if (!errors?.length || !errors.every(isTelling)) return;
    this.bridges.set(bridge, errors);
    for (const each of errors) this.#unproven.add(each);
    this.#pending.push(() => errors.forEach((error) => this.#arrive(bridge.whole, bridge.promised, error)));
  }

  #arrive(from: Node, isPromise: boolean, error: Type, ofCallback = false): void {
    const owner = ownerOf(from);
    const known = this.#arrivals.get(owner) ?? new Map<Node, Arrival>();
    const raised = raisedBy(from, isPromise);
    if (!raised) return;
    const arrival = known.get(from) ?? { from, ...raised, errors: new Set<Type>(), ofCallbacks: new Set<Type>() };
    this.#arrivals.set(owner, known.set(from, arrival));
    if (ofCallback) arrival.ofCallbacks.add(error);
    if (arrival.errors.has(error)) return;
    arrival.errors.add(error);

    const clause = arrival.isReturned ? undefined : tryAround(arrival.place)?.catchClause;
    if (!clause) return void (isFunction(owner) && this.#leave(owner, error));
    for (const rethrow of this.armsOf(clause).rethrowsFor(verdictOn([error]))) {
      if (!this.#thrown.has(rethrow)) this.#arrive(rethrow, false, error);
    }
  }

  #leave(fn: FunctionNode, error: Type): void {
    const errors = this.leaving.get(fn) ?? new Set<Type>();
    if (errors.has(error)) return;
    this.leaving.set(fn, errors.add(error));
    this.#pending.push(() => {
      for (const { call, isPromise, isCallback } of this.#runnersOf(fn))
        this.#arrive(call, isPromise, error, isCallback);
    });
  }

  /** The calls that run a function. One that returns a Result is taken at its word. */
  readonly #runnersOf = tabulate((fn: FunctionNode): Runner[] => {
    const { analysis } = this;
    if (isGenerator(fn) || returnedResult(analysis, fn)) return [];
    const owner = is(fn, "Constructor") ? fn.parent : fn;
    const name = is(fn, "Constructor") ? fn.parent.name : namedFunctionAt(fn)?.name;
    // No function of a test is converted, so where an error goes from there does not matter.
    const all = name ? mentionsNear(analysis, name.text) : isInline(fn) ? [fn] : [];
    const mentions = all.filter((mention) => !isInTest(analysis, mention));
    analysis.checker.prefetchSymbols(() => mentions.flatMap((each) => nameToResolve(analysis, each) ?? []));
    return mentions
      .filter((mention) => calleeOf(analysis, mention).code.includes(owner))
      .flatMap((mention) => runnerAround(analysis, outer(mention), fn) ?? []);
  });
}

/** A `@throws` tag on a guard that cannot happen would put a bare `Error` into the type of everything above it. */
function isOnlyDocumented(analysis: Analysis, statement: ts.ThrowStatement, errors: readonly Type[]): boolean {
  const owner = ownerOf(statement);
  return (
    isFunction(owner) &&
    errors.every((each) => each.symbol()?.is("Interface")) &&
    is(valueOf(statement.expression), "NewExpression") &&
    documentedOn(holderOf(owner)).length > 0 &&
    !followsFailure(analysis, statement)
  );
}

interface Runner {
  readonly call: Invocation;
  readonly isPromise: boolean;
  readonly isCallback: boolean;
}

/** The callees and arguments that end in a name, or in one under which it is imported. */
function mentionsNear(analysis: Analysis, name: string): ts.Expression[] {
  const names = new Set([name]);
  const mentions: ts.Expression[] = [];
  for (const each of names) {
    for (const spelling of spellingsOf(analysis, each)) {
      const { parent } = spelling;
      if (is(parent, "ImportSpecifier", "ExportSpecifier")) names.add(parent.name.text);
      const isMember = memberAccess(parent as ts.Expression)?.nameNode === spelling;
      const mention = (isMember ? parent : spelling) as ts.Expression;
      if (!is(mention, "StringLiteral") && isInvocation(outer(mention).parent)) mentions.push(mention);
    }
  }
  return mentions;
}

function runnerAround(analysis: Analysis, use: ts.Expression, fn: FunctionNode): Runner | undefined {
  const call = use.parent;
  if (!isInvocation(call)) return undefined;
  const givesPromise = (): boolean => analysis.checker.typeAt(call).isThenable();
  if (invoked(call) === inner(use)) return { call, isPromise: isAsync(fn) || givesPromise(), isCallback: false };
  const { builtIn, inLibrary, code } = calleeOf(analysis, invoked(call));
  const route = inLibrary ? undefined : callbackRoute(analysis, call, use);
  const rejects = isAsync(fn) || analysis.checker.signatureOf(fn)?.returnType().isThenable();
  if (builtIn && rejects && calledName(call) === "map") return { call, isPromise: true, isCallback: true };
  const mode = route?.[rejects ? "rejects" : "throws"];
  // A dependency that gives a promise, as a lock or a transaction does, is taken to hand its callback's failures on.
  const handsOn = !builtIn && !inLibrary && code.length === 0 && givesPromise();
  return mode || handsOn ? { call, isPromise: mode !== "throws", isCallback: true } : undefined;
}

/** Nothing for a promise that is dropped, or whose rejection is handled. */
export function raisedBy(from: Node, isPromise: boolean): Pick<Arrival, "place" | "isReturned"> | undefined {
  if (!isPromise) return { place: from, isReturned: false };
  for (const { kind, at } of settlementsOf(from as ts.Expression)) {
    if (kind === "awaited" || kind === "returned") return { place: at, isReturned: kind === "returned" };
    if (kind === "passed" && promiseFunction(at.parent) === "all") return raisedBy(at.parent, true);
  }
  return undefined;
}

/** A value of unknown type was not expected. A thrown symbol, promise or Response is a signal that other code waits for. */
export function isTelling(type: Type): boolean {
  if (type.is("Any", "Unknown", "NonPrimitive") || type.isThenable() || type.symbol()?.name === "Response")
    return false;
  if (type.is("ESSymbolLike")) return false;
  // A truthiness test narrows `unknown` to `{}`, which says no more.
  return type.symbol()?.is("Class") === true || type.text() !== "{}";
}
