import { isOption } from "../option/variants.ts";
import { isResult } from "../result/variants.ts";

/** What Vitest and Jest both give an equality tester as `this`. */
interface Comparer {
  equals(actual: unknown, expected: unknown, testers: never[]): boolean;
}

const isContainer = (value: unknown): value is object => isResult(value) || isOption(value);

/**
 * Makes `toEqual` compare what Results and Options hold as it would compare it bare. Jest needs it: inside anything
 * iterable, Jest takes any two Maps, or any two Sets, for equal.
 * @example expect.addEqualityTesters([payloadEquality]);
 */
export function payloadEquality(
  this: Comparer,
  actual: unknown,
  expected: unknown,
  testers: unknown[],
): boolean | undefined {
  if (!isContainer(actual) || !isContainer(expected)) return undefined;
  return this.equals(Object.entries(actual), Object.entries(expected), testers as never[]);
}
