import { describe, isOfFamily, type Side, sideOf } from "./sides.ts";

/**
 * The types of {@link matchers}, to add to the runner's own.
 * @example declare module "vitest" { interface Matchers<T> extends ResultMatchers<void> {} }
 */
export interface ResultMatchers<R = unknown> {
  /** A success, whose value equals `expected` if that is given. */
  toBeOk(expected?: unknown): R;
  /** A failure, whose error equals `expected` if that is given. */
  toBeErr(expected?: unknown): R;
  /** A Some, whose value equals `expected` if that is given. */
  toBeSome(expected?: unknown): R;
  toBeNone(): R;
}

/** What Vitest and Jest both give a matcher as `this`. */
interface Runner {
  equals(actual: unknown, expected: unknown, testers: unknown[]): boolean;
  readonly customTesters?: readonly unknown[];
  readonly utils: {
    readonly iterableEquality: unknown;
    diff(expected: unknown, actual: unknown): string | null | undefined;
  };
}

type Matcher = (actual: unknown, ...expected: unknown[]) => { pass: boolean; message: () => string };

function matcherFor(side: Side): Matcher {
  return function (this: Runner, actual, ...expected) {
    // Only a direct call is given `promise`. In `expect.toBeOk()`, any other value is simply no match.
    if (!("promise" in this) && !isOfFamily(actual, side)) return { pass: false, message: () => `Expected ${side}` };
    const found = sideOf(actual, side);
    if (found.side !== side) return { pass: false, message: () => `Expected ${side}, but got ${describe(found)}` };

    // Without iterableEquality, any two Maps or Sets would be equal.
    const testers = [...(this.customTesters ?? []), this.utils.iterableEquality];
    if (expected.length === 0 || this.equals(found.payload, expected[0], testers)) {
      return { pass: true, message: () => `Expected anything but ${describe(found)}` };
    }
    const diff = () => this.utils.diff(expected[0], found.payload) ?? "";
    return { pass: false, message: () => `Got ${describe(found)}, which is not the ${side} expected:\n\n${diff()}` };
  };
}

/**
 * Matchers for Vitest and Jest.
 * @example
 * expect.extend(matchers);
 * expect(parsePort("80")).toBeOk(80);
 */
export const matchers: Record<keyof ResultMatchers, Matcher> = {
  toBeOk: /* @__PURE__ */ matcherFor("Ok"),
  toBeErr: /* @__PURE__ */ matcherFor("Err"),
  toBeSome: /* @__PURE__ */ matcherFor("Some"),
  toBeNone: /* @__PURE__ */ matcherFor("None"),
};
