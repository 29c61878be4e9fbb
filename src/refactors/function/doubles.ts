/**
 * The doubles that Jest's and Vitest's functions put in a function's place. What they give changes with its signature.
 *
 *     vi.spyOn(users, "find").mockResolvedValue(ada); // mockResolvedValue(ok(ada))
 */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import { callThrough, spellingsOf, targetAt } from "../../analysis/project/mentions.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { someNode } from "../../compiler/tree.ts";
import { calledName, promiseFunction } from "../../syntax/calls.ts";
import { inner, isAssignment, memberName, outer, writerOf } from "../../syntax/expressions.ts";
import { type FunctionNode, isAsync, isGenerator, isInline } from "../../syntax/functions.ts";
import { bindingOf, referencesTo } from "../../syntax/scopes.ts";
import { isInTest } from "./callers.ts";
import type { Declared } from "./named.ts";
import { providedBy } from "./provided.ts";
import { isSpy } from "./wholesale.ts";

export type Stub =
  /** `mockResolvedValue(ada)`, and the same for a function that gives no promise. */
  | { readonly kind: "value"; readonly node: ts.CallExpression }
  /** The argument of `mockReturnValue(Promise.resolve(ada))`. */
  | { readonly kind: "promise"; readonly node: ts.Expression }
  | { readonly kind: "function"; readonly node: FunctionNode }
  /** `vi.fn()`, which gives `undefined`. */
  | { readonly kind: "empty"; readonly node: ts.CallExpression }
  /** `mockRejectedValue(error)`, which stays as it is. */
  | { readonly kind: "failure"; readonly node: ts.CallExpression };

/** By the mention in a test that leads to them. A mention that only watches the function has none. */
export type Doubles = ReadonlyMap<Node, readonly Stub[]>;

/** Nothing where a use is not understood. */
type Found = Stub[] | undefined;

export function doublesOf(analysis: Analysis, members: readonly Declared[], givesPromise: boolean): Doubles {
  const [first] = members;
  const reader = new Reader(analysis, members, givesPromise);
  const spellings = first ? spellingsOf(analysis, first.name.text).filter((each) => isInTest(analysis, each)) : [];
  return new Map(
    spellings.flatMap((spelling) => {
      const stubs = reader.at(spelling);
      return stubs ? [[spelling, stubs] as const] : [];
    }),
  );
}

export function stubsIn(doubles: Doubles): Stub[] {
  return [...new Map([...doubles.values()].flat().map((stub) => [stub.node, stub])).values()];
}

/** A double that throws needs the catch clauses that the real function no longer does. */
export function mayThrow({ kind, node }: Stub): boolean {
  const raises = (each: Node): boolean => is(each, "ThrowStatement") || promiseFunction(each) === "reject";
  return kind === "failure" || (kind !== "value" && someNode(node, raises));
}

/** Whether the test puts the stub in place for good, in a statement of its own in front of the call's. */
export function holdsAt({ kind, node }: Stub, statement: ts.Statement): boolean {
  const { parent: block } = statement;
  return (
    (kind === "value" || kind === "failure") &&
    !calledName(node)?.endsWith("Once") &&
    is(node.parent, "ExpressionStatement") &&
    node.parent.parent === block &&
    node.end <= statement.pos &&
    !/restore|reset/i.test(block.getSourceFile().text.slice(node.end, statement.end))
  );
}

class Reader {
  readonly #followed = new Set<Node>();

  constructor(
    private readonly analysis: Analysis,
    private readonly members: readonly Declared[],
    private readonly givesPromise: boolean,
  ) {}

  at(spelling: Node): Found {
    const { checker } = this.analysis;
    const { parent } = spelling;
    this.#followed.clear();
    if (isSpy(parent) && parent.arguments[1] === spelling) {
      const [object] = parent.arguments;
      return this.#ifOurs(object && checker.typeAt(object).property(memberName({ name: spelling }) ?? ""), () =>
        this.#usesOf(parent),
      );
    }
    if (is(parent, "PropertyAssignment", "MethodDeclaration") && parent.name === spelling) {
      const { real, reads = [] } = providedBy(this.analysis, parent) ?? {};
      const give = (): Found =>
        is(parent, "MethodDeclaration") ? this.#function(parent) : this.#value(parent.initializer);
      return this.#ifOurs(real, () => all([give(), ...reads.map((each) => this.#usesOf(each))]));
    }
    if (is(parent, "TypeQuery") || (is(parent, "QualifiedName") && is(parent.parent, "TypeQuery"))) return [];
    if (!is(spelling, "Identifier") || callThrough(spelling) || !this.#isOurs(targetAt(this.analysis, spelling)))
      return undefined;
    const mention = is(parent, "PropertyAccessExpression") && parent.name === spelling ? parent : spelling;
    const { parent: use } = outer(mention);
    const isReplaced = isAssignment(use) && use.left === outer(mention) && operatorOf(use) === "=";
    return isReplaced && is(use.parent, "ExpressionStatement") ? this.#value(use.right) : this.#usesOf(mention);
  }

  #isOurs(symbol: Sym | undefined): boolean {
    const declarations = symbol?.target().declarations() ?? [];
    return this.members.some(({ holder }) => declarations.includes(holder));
  }

  /** A double for another function of the same name needs no change. */
  #ifOurs(symbol: Sym | undefined, stubs: () => Found): Found {
    if (this.#isOurs(symbol)) return stubs();
    return symbol?.declarations().some((each) => !isInTest(this.analysis, each)) ? [] : undefined;
  }

  #value(written: ts.Expression): Found {
    const value = inner(written);
    if (isInline(value)) return this.#function(value);
    let root = value;
    while (is(root, "CallExpression") && calledName(root) !== "fn" && is(root.expression, "PropertyAccessExpression"))
      root = root.expression.expression;
    if (!is(root, "CallExpression") || calledName(root) !== "fn") return undefined;
    const later = this.#usesOf(root, written);
    const [given] = root.arguments;
    if (given) return all([this.#function(given), later]);
    const isSet = root !== value && !calledName(value)?.endsWith("Once");
    return isSet ? later : all([[{ kind: "empty", node: root }], later]);
  }

  #function(written: Node | undefined): Found {
    const fn = is(written, "MethodDeclaration") || isInline(written) ? written : undefined;
    if (!fn?.body || isGenerator(fn)) return undefined;
    const givesNoPromise = !isAsync(fn) && is(fn.body, "Block") && canCompleteNormally(this.analysis, fn.body);
    return (this.givesPromise ? givesNoPromise : isAsync(fn)) ? undefined : [{ kind: "function", node: fn }];
  }

  /** Follows a mock through the calls that set it up and the variables that hold it, as far as `end`. */
  #usesOf(mock: ts.Expression, end?: Node): Found {
    const use = outer(mock);
    const { parent } = use;
    if (use === end || is(parent, "ExpressionStatement", "TypeQuery")) return [];
    if (is(parent, "VariableDeclaration")) return this.#heldBy(parent.name);
    if (isAssignment(parent) && parent.right === use)
      return is(parent.parent, "ExpressionStatement") ? this.#heldBy(parent.left) : undefined;
    if (is(parent, "CallExpression") && parent.arguments[0] === use) {
      if (calledName(parent) === "mocked") return this.#usesOf(parent, end);
      const matcher = parent.parent.getText().slice(parent.getText().length);
      const rest = is(parent.parent.parent, "PropertyAccessExpression") ? parent.parent.parent.name.text : "";
      return calledName(parent) === "expect" && /Called/.test(matcher + rest) ? [] : undefined;
    }
    if (!is(parent, "PropertyAccessExpression")) return undefined;
    const { parent: call } = parent;
    if (parent.name.text === "mock")
      return is(call, "PropertyAccessExpression") && call.name.text === "calls" ? [] : undefined;
    return is(call, "CallExpression") && call.expression === parent
      ? all([this.#setBy(call, parent.name.text.replace(/Once$/, "")), this.#usesOf(call, end)])
      : undefined;
  }

  #setBy(call: ts.CallExpression, method: string): Found {
    const [given] = call.arguments;
    if (is(given, "SpreadElement")) return undefined;
    if (method === "mockImplementation") return this.#function(given);
    if (method === "mockRejectedValue") return [{ kind: "failure", node: call }];
    if (method === (this.givesPromise ? "mockResolvedValue" : "mockReturnValue"))
      return [{ kind: "value", node: call }];
    if (method === "mockReturnValue") return given && [{ kind: "promise", node: given }];
    return ["mockClear", "mockRestore", "mockReset", "mockName"].includes(method) ? [] : undefined;
  }

  /** A variable that may hold another mock too is not followed. */
  #heldBy(name: Node): Found {
    const binding = is(name, "Identifier") ? bindingOf(name) : undefined;
    if (!binding || this.#followed.has(binding.declaration)) return binding && [];
    this.#followed.add(binding.declaration);
    const references = referencesTo(binding);
    const holdsOurs = ({ parent }: Node): boolean =>
      isAssignment(parent) && this.members.some(({ name }) => parent.right.getText().includes(name.text));
    if (!references.filter(writerOf).every(holdsOurs)) return undefined;
    return all(references.filter((each) => !writerOf(each)).map((each) => this.#usesOf(each)));
  }
}

function all(parts: readonly Found[]): Found {
  return parts.every((each) => each !== undefined) ? parts.flat() : undefined;
}
