/**
 * What a catch clause does with an error whose class is known.
 *
 *     catch (error) {
 *       if (error instanceof NotFound) return null; // all that is left for a NotFound
 *       throw error; // and for any other class
 *     }
 */
import type { TypedProgram } from "../../analysis/project/typed-program.ts";
import { memoize } from "../../compiler/memoize.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { inner, memberAccess, outer, writerOf } from "../../syntax/expressions.ts";
import { isDeclarationPath } from "../../syntax/file-kind.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { conditionsAt } from "../../syntax/known-conditions.ts";
import { usesOf } from "../../syntax/scopes.ts";

/** Whether the error is an instance of a class. Nothing where that depends on the run. */
export type Verdict = (picked: Sym) => boolean | undefined;

export class Arms {
  /** The mentions of the caught value. */
  readonly uses: readonly ts.Identifier[];
  /** Each `error instanceof Class`, with its class. */
  readonly picks = new Map<ts.BinaryExpression, Sym>();
  readonly rethrows: readonly ts.ThrowStatement[];
  /** The caught value has a name, if any, that stands for it throughout. */
  readonly isPlain: boolean;

  constructor(
    { checker }: TypedProgram,
    readonly clause: ts.CatchClause,
  ) {
    const name = clause.variableDeclaration?.name;
    this.uses = usesOf(name);
    this.isPlain = (!name || is(name, "Identifier")) && !this.uses.some(writerOf);
    const own = this.uses.filter((use) => enclosingFunction(use) === enclosingFunction(clause)).map(outer);
    this.rethrows = own.flatMap(({ parent }) => (is(parent, "ThrowStatement") ? [parent] : []));
    for (const use of this.isPlain ? own : []) {
      const test = use.parent;
      if (!is(test, "BinaryExpression") || operatorOf(test) !== "instanceof" || test.left !== use) continue;
      const picked = checker.symbolAt(memberAccess(test.right)?.nameNode ?? test.right)?.target();
      if (picked?.is("Class", "Interface") && !decidesForItself(picked)) this.picks.set(test, picked);
    }
  }

  /** The statements that run, with each `if` that the verdict decides taken apart. */
  statementsFor(verdict: Verdict): ts.Statement[] {
    const kept: ts.Statement[] = [];
    const pending = this.clause.block.statements.toReversed();
    for (let statement = pending.pop(); statement; statement = pending.pop()) {
      const outcome = is(statement, "IfStatement") ? this.#decide(statement.expression, verdict) : undefined;
      if (outcome === undefined || !is(statement, "IfStatement")) {
        kept.push(statement);
        if (is(statement, "ReturnStatement", "ThrowStatement", "BreakStatement", "ContinueStatement")) break;
        continue;
      }
      const branch = outcome ? statement.thenStatement : statement.elseStatement;
      pending.push(...(is(branch, "Block") ? branch.statements.toReversed() : branch ? [branch] : []));
    }
    return kept;
  }

  rethrowsFor(verdict: Verdict): ts.ThrowStatement[] {
    return this.rethrows.filter((each) =>
      conditionsAt(each).every(({ test, outcome }) => this.#decide(test, verdict) !== !outcome),
    );
  }

  /** Whether the error itself is thrown, logged or kept, beyond the tests that the verdict decides. */
  looksAt(verdict: Verdict): boolean {
    return !this.isPlain || this.statementsFor(verdict).some((each) => this.uses.some((use) => contains(each, use)));
  }

  onlyRethrows([only, another]: readonly Node[]): boolean {
    return this.isPlain && !another && this.rethrows.some((each) => each === only);
  }

  /** A condition is decided only if no part of it that could have an effect would have run. */
  #decide(condition: ts.Expression, verdict: Verdict): boolean | undefined {
    const test = inner(condition);
    if (is(test, "PrefixUnaryExpression") && operatorOf(test) === "!") {
      const outcome = this.#decide(test.operand, verdict);
      return outcome === undefined ? undefined : !outcome;
    }
    if (!is(test, "BinaryExpression")) return undefined;
    const picked = this.picks.get(test);
    if (picked) return verdict(picked);
    const operator = operatorOf(test);
    const left = ["&&", "||"].includes(operator) ? this.#decide(test.left, verdict) : undefined;
    return left === (operator === "&&") ? this.#decide(test.right, verdict) : left;
  }
}

function decidesForItself(picked: Sym): boolean {
  return ancestryOf(picked.declaredType()).some(
    (each) => each.is("Class") && each.declarations().some((node) => node.getText().includes("hasInstance")),
  );
}

const deepestClass = 20;

/** A class and those that it extends, nearest first, as far as they have names. */
export const ancestryOf = memoize((start: Type): Sym[] => {
  const classes: Sym[] = [];
  for (let type: Type | undefined = start; type && classes.length < deepestClass; type = type.baseTypes()[0]) {
    const symbol = type.symbol();
    if (!symbol?.is("Class", "Interface")) break;
    classes.push(symbol);
  }
  return classes;
});

export function isProjectClass(symbol: Sym | undefined): boolean {
  return symbol !== undefined && symbol.is("Class") && !symbol.files().every(isDeclarationPath);
}

/** For an error that is of one of these classes, or of a subclass. */
export function verdictOn(errors: readonly Type[]): Verdict {
  return (picked) => {
    const [first, ...others] = errors.map((error) => isInstance(error, picked));
    return others.every((each) => each === first) ? first : undefined;
  };
}

function isInstance(error: Type, picked: Sym): boolean | undefined {
  const ancestry = ancestryOf(error);
  if (ancestry.includes(picked)) return true;
  // A base that a function makes may extend anything.
  const isWhole = ancestry.at(-1)?.name === "Error";
  const mayBeSubclass = ancestryOf(picked.declaredType()).some((each) => each === ancestry[0]);
  return isWhole && !mayBeSubclass ? false : undefined;
}
