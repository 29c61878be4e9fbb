/**
 * Which sides a Result or an Option can be on at a place. The compiler's narrowing says most of it. The rest is worked
 * out here: for a library whose Result is one class, for arrays, and where an older compiler narrows less.
 */
import { memoize } from "../../compiler/memoize.ts";
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { ancestor, contains, walk } from "../../compiler/tree.ts";
import { inner, isAssignment, memberAccess, outer, writerOf } from "../../syntax/expressions.ts";
import { isFunction, isInline, returnedExpressions, runsApart } from "../../syntax/functions.ts";
import { type KnownCondition, conditionsIn } from "../../syntax/known-conditions.ts";
import { prefixesOf, sameReference, stepOf } from "../../syntax/references.ts";
import { type Binding, bindingOf, functionNamedBy, referencesTo } from "../../syntax/scopes.ts";
import { type Analysis, perAnalysis } from "../results/analysis.ts";
import { provenBy } from "../results/guards.ts";
import type { Side } from "../results/libraries/library.ts";
import { exitsOnFailure } from "./handled-errors.ts";
import {
  asEmptinessTest,
  filteredSide,
  keepElements,
  listedIn,
  provesCombined,
  searchTestedBy,
  sideAfterLoop,
  visitElements,
} from "./tested-arrays.ts";
import { sideOfGetter } from "./tested-getters.ts";
import { traceFlow } from "./trace.ts";

type Sides = number;
const bits: Record<Side, Sides> = { ok: 1, err: 2 };
const either: Sides = bits.ok | bits.err;

/** None where the place cannot be reached. For an array, the sides of its elements. */
export function possibleSides(analysis: Analysis, expression: ts.Expression): Side[] {
  const sides = finderFor(analysis).of(expression);
  return (["ok", "err"] as const).filter((side) => sides & bits[side]);
}

const finderFor = perAnalysis((analysis) => new SideFinder(analysis));

interface Trace {
  readonly reference: ts.Expression;
  readonly sides: Map<Node, Sides>;
}

class SideFinder {
  /** By scope and then by variable, the references that are traced, with their sides at each point. */
  readonly #traces = memoize<Node, Map<Binding | undefined, Trace[]>>(() => new Map());

  constructor(private readonly analysis: Analysis) {}

  of(expression: ts.Expression): Sides {
    const node = inner(expression);
    const container = this.analysis.containers.carriedBy(this.analysis.checker.typeAt(node))?.container;
    const typed = container ? (container.canSucceed ? bits.ok : 0) | (container.canFail ? bits.err : 0) : either;
    if (typed !== either) return typed;
    const root = prefixesOf(node)?.at(-1);
    const proved = root
      ? (filteredSide(this.analysis, node) ?? sideAfterLoop(this.analysis, node))
      : sideOfGetter(this.analysis, node);
    if (proved) return bits[proved];
    return this.#byOrigin(node) & (root ? this.#byFlow(node, root, root) : either);
  }

  #byOrigin(node: ts.Expression): Sides {
    if (is(node, "AwaitExpression", "ElementAccessExpression")) return this.#ofElements(node.expression, node);
    if (!is(node, "CallExpression", "NewExpression")) return either;
    const operation = this.analysis.operations.of(node, "ok", "some", "err", "map", "mapErr", "tap", "tapErr");
    if (operation?.subject) return exitsOnFailure(this.analysis, operation) ? bits.ok : this.of(operation.subject.node);
    if (operation)
      return operation.role === "err" ? bits.err : ["ok", "some"].includes(operation.role) ? bits.ok : either;
    const method = memberAccess(node.expression);
    if (!method || !keepElements.has(method.name)) return either;
    const selected = visitElements.has(method.name) ? this.#whenTested(node.arguments?.[0], true) : either;
    return selected & this.#ofElements(method.object);
  }

  #ofElements(array: ts.Expression, reader?: Node): Sides {
    const type = this.analysis.checker.typeAt(array);
    return is(reader, "AwaitExpression") || type.members().some((each) => each.elements()) ? this.of(array) : either;
  }

  /** The sides of a reference at `point`: its own root, or a function that captures it. */
  #byFlow(reference: ts.Expression, root: ts.Expression, point: Node): Sides {
    const home = ancestor(point, runsApart) ?? point.getSourceFile();
    const binding = is(root, "Identifier") ? bindingOf(root) : undefined;
    const scope = binding && contains(home, binding.scope) && binding.scope !== home ? binding.scope : home;
    const traces = this.#traces(scope).get(binding) ?? [];
    this.#traces(scope).set(binding, traces);
    let trace = traces.find((each) => sameReference(each.reference, reference));
    if (!trace) {
      traces.push((trace = { reference, sides: new Map() }));
      this.#trace(reference, root, binding, scope, trace.sides);
    }
    return trace.sides.get(point) ?? either;
  }

  #trace(
    reference: ts.Expression,
    root: ts.Expression,
    binding: Binding | undefined,
    scope: Node,
    sides: Map<Node, Sides>,
  ): void {
    const prefixes = prefixesOf(reference) ?? [];
    const indexes = prefixes.flatMap((prefix) => stepOf(prefix)?.key ?? []).filter((key) => typeof key !== "string");
    const variables = [binding, ...indexes.map(bindingOf)].filter((each) => each !== undefined);
    const mentions: ts.Expression[] = variables.flatMap(referencesTo);
    if (!binding) {
      // `this`, or a global.
      walk(
        scope,
        (node) =>
          void (
            is(node, "ThisKeyword", "Identifier") &&
            sameReference(node as ts.Expression, root) &&
            mentions.push(node as ts.Expression)
          ),
      );
    }
    const writes = new Set<Node>(mentions.flatMap((mention) => writeThrough(mention, [...prefixes, ...indexes]) ?? []));
    const neverChanges = writes.size === 0;
    for (const { declaration } of variables) writes.add(declaration);

    const body = isFunction(scope) ? scope.body : scope;
    const inBody = (node: Node): boolean => body !== undefined && contains(body, node);
    const points = [...mentions, ...writes].filter(inBody).map((node) => outermostApart(node, scope));
    let start = either;
    if (binding && is(binding.declaration, "Parameter") && binding.scope === scope) {
      start = reference === root ? this.#ofParameter(binding.declaration) : either;
    } else if (binding && neverChanges && isInline(scope)) {
      start = contains(scope, binding.declaration) ? either : this.#byFlow(reference, root, scope);
    }
    if (!body) return;
    for (const point of points) sides.set(point, 0);
    traceFlow(this.analysis, body, start, {
      points,
      after: (point, state) => {
        sides.set(point, (sides.get(point) ?? 0) | state);
        return writes.has(point) ? this.#written(point, reference) : state;
      },
      assume: (condition, outcome, state) =>
        conditionsIn(condition, outcome).reduce((left, known) => left & this.#allowedBy(known, reference), state),
    });
  }

  #written(write: Node, reference: ts.Expression): Sides {
    if (isAssignment(write)) {
      return operatorOf(write) === "=" && sameReference(write.left, reference) ? this.#assigned(write.right) : either;
    }
    if (!is(write, "VariableDeclaration") || !is(reference, "Identifier")) return either;
    const loop = write.parent.parent;
    if (is(loop, "ForOfStatement")) return this.#ofElements(loop.expression);
    return write.initializer ? this.#assigned(write.initializer) : either;
  }

  /** A trace that is under way may know too little of the value yet, and an empty array may be filled later. */
  #assigned(value: ts.Expression): Sides {
    return is(inner(value), "ArrayLiteralExpression") ? either : this.of(value) || either;
  }

  #ofParameter(parameter: ts.ParameterDeclaration): Sides {
    const fn = parameter.parent;
    if (!isInline(fn) || fn.parameters[0] !== parameter) return either;
    const call = outer(fn).parent;
    const method = is(call, "CallExpression") ? memberAccess(call.expression) : undefined;
    return method && visitElements.has(method.name) ? this.#ofElements(method.object) : either;
  }

  #allowedBy(known: KnownCondition, reference: ts.Expression): Sides {
    const { test, outcome } = asEmptinessTest(known) ?? known;
    const isSubject = (node: ts.Expression | undefined): boolean =>
      node !== undefined && sameReference(node, reference);
    const method = memberAccess(is(test, "CallExpression") ? test.expression : test);
    const given = is(test, "CallExpression") ? test.arguments[0] : undefined;
    if (provesCombined(this.analysis, { test, outcome }, isSubject)) return bits.ok;
    if (given && method && listedIn(method.object).some(isSubject)) {
      if (method.name === "every") return outcome ? this.#whenTested(given, true) : either;
      if (["some", "find", "findLast"].includes(method.name) || (method.name === "filter" && test !== known.test)) {
        return outcome ? either : this.#whenTested(given, false);
      }
    }
    if (!isSubject(method?.object) && !isSubject(given)) return this.#whenNoneFound({ test, outcome }, isSubject);
    const proof = provenBy(this.analysis, test, outcome).find(({ subject }) => isSubject(subject));
    if (proof) return bits[proof.side];
    return is(test, "CallExpression") && isSubject(given) ? this.#whenTested(test.expression, outcome) : either;
  }

  /** After `const failed = all.find(isErr)`, `failed?.isErr()` is false only if the search has found nothing. */
  #whenNoneFound({ test, outcome }: KnownCondition, isArray: (node: ts.Expression) => boolean): Sides {
    const search = searchTestedBy(test);
    if (!search || !isArray(search.array)) return either;
    const [proof] = provenBy(this.analysis, test, outcome);
    const contradicts = proof && !(this.#whenTested(search.predicate, true) & bits[proof.side]);
    return contradicts ? this.#whenTested(search.predicate, false) : either;
  }

  /** What one outcome of a predicate proves of its argument. */
  #whenTested(predicate: ts.Expression | undefined, outcome: boolean): Sides {
    const fn = predicate && functionNamedBy(predicate);
    const parameter = fn?.parameters[0]?.name;
    const [returned, another] = fn ? returnedExpressions(fn) : [];
    if (!returned || another || !is(parameter, "Identifier")) return either;
    const proof = provenBy(this.analysis, returned, outcome).find(({ subject }) => sameReference(subject, parameter));
    return proof ? bits[proof.side] : either;
  }
}

/** The assignment that changes one of these places, starting from a mention of a variable. */
function writeThrough(mention: ts.Expression, places: readonly ts.Expression[]): Node | undefined {
  for (
    let node = mention;
    places.some((place) => sameReference(place, node));
    node = outer(node).parent as ts.Expression
  ) {
    const writer = writerOf(node);
    if (writer) return is(writer, "ForInStatement", "ForOfStatement") ? writer.initializer : writer;
    if (stepOf(outer(node).parent as ts.Expression)?.object !== node) return undefined;
  }
  return undefined;
}

/** The node itself, or the outermost function inside `scope` that holds it. */
function outermostApart(node: Node, scope: Node): Node {
  let found = node;
  for (let above = node.parent; above && above !== scope; above = above.parent) if (runsApart(above)) found = above;
  return found;
}
