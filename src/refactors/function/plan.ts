/**
 * Which functions return their errors. It starts from all that can fail and whose signature can change, and takes away
 * those that would go on throwing or would only add bridges, until the rest agree.
 */
import { mayBePromise } from "../../analysis/flow/promises.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { defaultLibrary } from "../../analysis/results/libraries/index.ts";
import { returnedResult } from "../../analysis/results/returns.ts";
import { ownerOf } from "../../analysis/throws/exits.ts";
import { tabulate } from "../../compiler/memoize.ts";
import { inOptionalChain, is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { scratchWriter } from "../../edits/draft.ts";
import { promiseFunction } from "../../syntax/calls.ts";
import { hasCleanUp, isAsync, isFunction, returnedExpressions } from "../../syntax/functions.ts";
import { Skip } from "../skip.ts";
import type { TryCatch } from "../try/plan.ts";
import { type BodyPlan, handlerOf, planBody, type Role, typedStepsOf } from "./body.ts";
import { type BridgeReason, reasonIn } from "./boundaries.ts";
import { isInTest } from "./callers.ts";
import { holdsAt, mayThrow } from "./doubles.ts";
import { type Expectation, expectationAround } from "./expectations.ts";
import { wayOfExpected } from "./expected-errors.ts";
import { type Failures, raisedBy } from "./failures.ts";
import { contextOf, disposes, type NamedFunction, namedFunctionAt, tryAround, uncaughtThrows } from "./named.ts";
import type { Outlook } from "./proof.ts";
import { mayReturnMore } from "./reliance.ts";
import { type Rethrows, rethrowsIn } from "./rethrows.ts";
import { canDeclare, widening } from "./signature.ts";
import { isRealPromise, isUntyped, type Site } from "./steps.ts";
import { successAround } from "./successes.ts";
import type { Unit } from "./unit.ts";
import { objectionTo, outermost, passesThrough, unprofitable, wrapperAround, wrappersOf } from "./worth.ts";
import { classesIn, stillThrows, wrapsFor } from "./wraps.ts";

export interface Choices {
  /** Every function that can fail, with its unit or with why it stays. */
  readonly candidates: ReadonlyMap<NamedFunction, Unit | Skip>;
  /** Code in which the first attempt did not compile. */
  readonly plain: ReadonlySet<Node>;
  /** A function that the user has chosen, and that is converted whether or not that pays. */
  readonly asked?: NamedFunction;
  /** Why a try statement must stay as it is. */
  readonly barred?: (statement: TryCatch) => Skip | undefined;
}

/** Each costs a plan of its own. */
const mostContests = 4;

export class FunctionsPlan {
  /** The units that are converted, with the errors that they return. */
  readonly units = new Map<Unit, Set<Type>>();
  readonly skipped = new Map<NamedFunction, Skip>();
  readonly bodies = new Map<Node, BodyPlan>();
  /** By converted function. */
  readonly rethrows = new Map<Node, Rethrows>();
  readonly #unitOf = new Map<Node, Unit>();
  readonly #sites = new Map<Node, Site>();
  /** No fewer errors than a unit returns. The catch clauses are planned with these, before the real ones are known. */
  readonly #assumed = new Map<Unit, Set<Type>>();
  /** The callees whose bridge would lie inside a caller's wrapper, and those of them for which that caller stays. */
  readonly #contested = new Set<Unit>();
  readonly #favoured = new Set<Unit>();

  constructor(
    private readonly analysis: Analysis,
    readonly failures: Failures,
    private readonly choices: Choices,
  ) {
    for (const [target, unit] of choices.candidates) {
      const skip = unit instanceof Skip ? unit : this.#isAsked(unit) ? undefined : objectionTo(analysis, unit);
      if (skip) this.skipped.set(target, skip);
      else if (!(unit instanceof Skip))
        this.#assumed.set(unit, new Set(unit.functions.flatMap(({ fn }) => [...failures.of(fn)])));
    }
    let most = this.#planAll();
    let isBest = true;
    for (const callee of [...this.#contested].slice(0, mostContests)) {
      this.#favoured.add(callee);
      const count = this.#planAll();
      isBest = count > most;
      if (isBest) most = count;
      else this.#favoured.delete(callee);
    }
    if (!isBest) this.#planAll();
  }

  unitAround(owner: Node): Unit | undefined {
    return this.#unitOf.get(owner);
  }

  /** Whether a body or a double is written in the plainest way. */
  isPlain(code: Node): boolean {
    return this.choices.plain.has(code);
  }

  errorsAt(site: Site): readonly Type[] {
    return site.kind === "call" ? [...(this.units.get(site.callee) ?? [])] : site.errors;
  }

  /** Whether a `throw` becomes a `return`. */
  returns(statement: ts.ThrowStatement): boolean {
    return this.#unitOf.has(ownerOf(statement)) && !!this.failures.thrownBy(statement) && !tryAround(statement);
  }

  /** The errors that a body hands on from its steps. */
  passedOnBy(body: BodyPlan): Type[] {
    return typedStepsOf(body).flatMap((step) => {
      const arms = handlerOf(body, step)?.plan.arms;
      const errors = step.sites.flatMap((site) => this.errorsAt(site));
      return errors.filter((error) => !arms || arms.rethrowsFor(this.failures.verdictOn([error])).length > 0);
    });
  }

  reasonFor(body: BodyPlan, site: Site): BridgeReason {
    const cause = body.bridges.get(site);
    if (isInTest(this.analysis, site.node)) return "test";
    const { parent } = site.node;
    if (site.isPromise && is(parent, "PropertyAccessExpression") && parent.name.text === "catch") return "catch-all";
    if (cause === "expression" && site.isPromise && promiseFunction(parent.parent) === "all") return "concurrent";
    if (cause) return cause === "catch" ? "catch-all" : cause;
    return reasonIn(this.analysis, this.failures, body.owner, (target) => this.skipped.get(target));
  }

  /** What a test expects at a call that needs no bridge. With `thrown`, the test is right as it stands. */
  readonly expectationAt = tabulate((site: Site): Expectation | "thrown" | undefined => {
    const { analysis } = this;
    if (site.kind !== "call" || inOptionalChain(site.node)) return undefined;
    const found = expectationAround(analysis, site.node, site.isPromise) ?? successAround(analysis, site);
    if (!found || scratchWriter(contextOf(analysis, site.node)).library !== defaultLibrary) return undefined;
    if (found.subject !== "error" && found.subject !== "message") return found;
    if (this.#isCutOff(site.callee, found.statement)) return "thrown";
    const way = wayOfExpected(analysis, this.failures, found, site.callee, this.errorsAt(site));
    return way === "returned" ? found : way;
  });

  /** The unit only hands on the errors of its steps, and a test has replaced them all, one by a double that rejects. */
  #isCutOff({ functions }: Unit, assertion: ts.Statement): boolean {
    return functions.every(({ fn }) => {
      const body = this.bodies.get(fn);
      if (!body || this.rethrows.get(fn)?.size || uncaughtThrows(fn).some((each) => this.returns(each))) return false;
      const doubles = typedStepsOf(body)
        .flatMap(({ sites }) => sites)
        .map((site) => (site.kind === "call" ? site.callee.stubs.filter((stub) => holdsAt(stub, assertion)) : []));
      return doubles.every((stubs) => stubs.length > 0) && doubles.flat().some(mayThrow);
    });
  }

  #isAsked({ functions }: Unit): boolean {
    return functions.some((each) => each === this.choices.asked);
  }

  /** Tells how many functions are converted. */
  #planAll(): number {
    this.#settle([...this.#assumed.keys()], new Set());
    while (this.#offerAgain());
    return this.#unitOf.size;
  }

  /** Those that are `certain` need not pay. */
  #settle(offered: readonly Unit[], certain: ReadonlySet<Unit>): void {
    this.units.clear();
    this.#unitOf.clear();
    for (const unit of offered) {
      this.units.set(unit, new Set());
      for (const target of unit.functions) {
        this.#unitOf.set(target.fn, unit);
        this.skipped.delete(target);
      }
    }
    while (this.#planBodies() || this.#gatherErrors() || this.#dropUseless(certain) || this.#dropRecaught(certain));
  }

  /**
   * A function may have been dropped for the sake of one that was dropped later. A second run would convert it, so this
   * one does. Tells whether any came back.
   */
  #offerAgain(): boolean {
    const kept = new Set(this.units.keys());
    const skipped = new Map(this.skipped);
    const wrappers = wrappersOf(this);
    const isCaught = (call: Node): unknown => wrapperAround(wrappers, call);
    const others = [...this.#assumed.keys()].filter((unit) => !kept.has(unit) && !unit.calls.some(isCaught));
    if (kept.size === 0 || others.length === 0) return false;
    this.#settle([...kept, ...others], kept);
    if ([...kept].every((unit) => this.units.has(unit))) return this.units.size > kept.size;
    this.#settle([...kept], kept);
    for (const [target, skip] of skipped) this.skipped.set(target, skip);
    return false;
  }

  /** Each of these four tells whether the plan has changed, so that it has to be made again. */
  #planBodies(): boolean {
    this.#sites.clear();
    this.bodies.clear();
    this.rethrows.clear();
    for (const callee of this.units.keys()) {
      for (const node of callee.calls)
        this.#sites.set(node, { kind: "call", node, isPromise: callee.givesPromise, callee });
    }
    for (const [bridge, errors] of this.failures.bridges) {
      this.#sites.set(bridge.whole, { kind: "bridge", node: bridge.whole, isPromise: bridge.promised, bridge, errors });
    }
    const byOwner = new Map<Node, Site[]>([...this.#unitOf.keys()].map((fn) => [fn, []]));
    for (const site of this.#sites.values()) {
      const owner = ownerOf(site.node);
      if (!byOwner.get(owner)?.push(site)) byOwner.set(owner, [site]);
    }
    const dropped = new Map<Unit, Skip>();
    for (const [owner, sites] of byOwner) {
      const obstacle = this.#planBody(owner, sites);
      const unit = this.#unitOf.get(owner);
      if (unit && obstacle) dropped.set(unit, obstacle);
    }
    return this.#drop(dropped);
  }

  #planBody(owner: Node, own: readonly Site[]): Skip | undefined {
    const { failures } = this;
    const context = contextOf(this.analysis, owner);
    const unit = this.#unitOf.get(owner);
    const isAsked = owner === this.choices.asked?.fn;
    const wraps = unit && isFunction(owner) ? wrapsFor(context, failures, owner, (node) => this.#sites.get(node)) : [];
    if (wraps instanceof Skip && !isAsked) return wraps;
    const sites = [...own, ...(wraps instanceof Skip ? [] : wraps)];
    const errorsOf = (site: Site): Type[] => [
      ...(site.kind === "call" ? (this.#assumed.get(site.callee) ?? []) : site.errors),
    ];
    const isPlain = this.isPlain(owner);
    const role: Role = unit
      ? "converted"
      : !isPlain && this.#mayReturnMore(owner, sites, errorsOf)
        ? "result"
        : "throwing";
    const outlookFor = (statement: TryCatch): Outlook | undefined =>
      this.choices.barred?.(statement) ? undefined : this.#outlookFor(statement, errorsOf);
    const body = planBody(context, failures, { owner, role, isPlain, sites, errorsOf, outlookFor });
    this.bodies.set(owner, body);
    if (!unit || !isFunction(owner)) return undefined;

    // Awaiting a returned promise for the Result's sake would bring its rejection into the try statement. A real one has `then`.
    const isLoose = (value: ts.Expression): boolean =>
      isAsync(owner)
        ? hasCleanUp(value) &&
          mayBePromise(context.checker, value) &&
          !isRealPromise(context, value) &&
          !isUntyped(context, value)
        : unit.givesPromise;
    const loose = returnedExpressions(owner).filter((value) => !body.tails.some(({ source }) => source === value));
    const returnsEarly =
      body.tested.size + body.yielded.length > 0 || uncaughtThrows(owner).some((each) => this.returns(each));
    const plainArms = body.tails.flatMap((step) => step.plainArms);
    if ([...loose, ...plainArms].some(isLoose) || (unit.givesPromise && !isAsync(owner) && returnsEarly))
      return new Skip("returns-promise");
    for (const site of body.bridges.keys()) {
      if (site.kind === "catching" || site.kind === "mapper") return stillThrows(site.errors, site.node);
      const raised = raisedBy(site.node, site.isPromise);
      if (!raised || isAsked || (!raised.isReturned && tryAround(raised.place))) continue;
      const wrap = sites.find(({ kind, node }) => kind === "catching" && node === raised.place);
      const errors = wrap ? classesIn(errorsOf(site)).filter((each) => !errorsOf(wrap).includes(each)) : errorsOf(site);
      if (errors.length > 0) return stillThrows(errors, site.node);
    }
    const rethrows = rethrowsIn(context, failures, body, sites, errorsOf);
    if (rethrows instanceof Skip) return isAsked ? undefined : rethrows;
    this.rethrows.set(owner, rethrows);
    return undefined;
  }

  readonly #isWatched = tabulate((target: NamedFunction): boolean => mayReturnMore(this.analysis, target));

  /** A function that returns a Result already takes the errors of newly converted calls, if its type has room for them. */
  #mayReturnMore(owner: Node, sites: readonly Site[], errorsOf: (site: Site) => Type[]): boolean {
    const target = namedFunctionAt(owner);
    if (!target || !sites.some(({ kind }) => kind === "call") || disposes(target.fn)) return false;
    const context = contextOf(this.analysis, owner);
    const returned = returnedResult(context, target.fn);
    const writer = scratchWriter(context);
    const isPromised = !isAsync(target.fn) && context.checker.signatureOf(target.fn)?.returnType().isThenable();
    if (returned?.library !== writer.library || isPromised || !this.#isWatched(target)) return false;
    return widening(context, writer, target.fn, sites.flatMap(errorsOf)) !== undefined;
  }

  /** In a converted function, a site that no try statement surrounds has no bridge, or else that function is dropped. */
  #outlookFor(statement: TryCatch, errorsOf: (site: Site) => Type[]): Outlook {
    return {
      returns: (each) => this.returns(each),
      rethrows: (call, picked) => {
        const site = this.#sites.get(call);
        if (!site) return false;
        if (site.kind === "call" && site.callee.stubs.some(mayThrow)) return true;
        const [owner, around] = [ownerOf(call), tryAround(call)];
        const isHandedOn = this.#unitOf.has(owner) && owner !== this.choices.asked?.fn && !around;
        if (isHandedOn || (around === statement && contains(statement.tryBlock, call))) return false;
        const carried = errorsOf(site).filter((error) => !picked || this.failures.verdictOn([error])(picked) !== false);
        const clause = site.isPromise && !is(call.parent, "AwaitExpression") ? undefined : around?.catchClause;
        return (
          carried.length > 0 && (!clause || this.failures.armsOf(clause).looksAt(this.failures.verdictOn(carried)))
        );
      },
    };
  }

  #gatherErrors(): boolean {
    for (const errors of this.units.values()) errors.clear();
    for (let grew = true; grew;) {
      grew = false;
      for (const [unit, errors] of this.units) {
        const { size } = errors;
        for (const { fn } of unit.functions) {
          const body = this.bodies.get(fn);
          const own = uncaughtThrows(fn).flatMap((each) => this.failures.thrownBy(each) ?? []);
          const picked = [...(this.rethrows.get(fn)?.values() ?? [])].flat();
          for (const error of [...own, ...picked, ...(body ? this.passedOnBy(body) : [])]) errors.add(error);
        }
        grew ||= errors.size > size;
      }
    }
    let isNews = false;
    for (const [unit, errors] of this.units) {
      const assumed = this.#assumed.get(unit) ?? errors;
      for (const error of errors) isNews = assumed.size < assumed.add(error).size || isNews;
    }
    return isNews;
  }

  #dropUseless(certain: ReadonlySet<Unit>): boolean {
    const dropped = unprofitable(this.analysis, this);
    for (const [unit, errors] of this.units) {
      if (certain.has(unit) || this.#isAsked(unit)) dropped.delete(unit);
      if (errors.size === 0) dropped.set(unit, passesThrough(this, unit));
      else if (!canDeclare(this.analysis, unit, [...errors])) dropped.set(unit, new Skip("unnamed-type"));
    }
    return this.#drop(outermost(this, dropped));
  }

  /** A bridge inside a wrapper would throw a typed error only to catch it again. */
  #dropRecaught(certain: ReadonlySet<Unit>): boolean {
    const wrappers = wrappersOf(this);
    const dropped = new Map<Unit, Skip>();
    for (const site of [...this.bodies.values()].flatMap(({ bridges }) => [...bridges.keys()])) {
      const wrapper = wrapperAround(wrappers, site.node);
      const caller = wrapper && this.#unitOf.get(wrapper.owner);
      if (!caller) continue;
      const callee = site.kind === "call" && !this.#isAsked(site.callee) ? site.callee : undefined;
      const isOpen = callee && !certain.has(callee);
      const isBound = certain.has(caller) || this.#isAsked(caller);
      if (isOpen && !isBound) this.#contested.add(callee);
      if (isOpen && (isBound || !this.#favoured.has(callee))) dropped.set(callee, new Skip("wrapped"));
      else if (!this.#isAsked(caller)) dropped.set(caller, stillThrows(this.errorsAt(site), site.node));
    }
    return this.#drop(dropped);
  }

  #drop(dropped: ReadonlyMap<Unit, Skip>): boolean {
    for (const [unit, skip] of dropped) {
      this.units.delete(unit);
      for (const target of unit.functions) {
        this.#unitOf.delete(target.fn);
        if (this.choices.candidates.has(target)) this.skipped.set(target, skip);
      }
    }
    return dropped.size > 0;
  }
}
