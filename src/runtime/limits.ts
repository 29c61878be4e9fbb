import { kindOf } from "./collection.ts";

interface Range {
  readonly min: number;
  readonly max?: number;
  readonly whole?: boolean;
}

/** Refuses a callback that is given but cannot be called, which would otherwise show only at the first failure. */
export function checkCallback(name: string, value: unknown): void {
  if (value === undefined || typeof value === "function") return;
  throw new TypeError(`${name} must be a function, but is ${kindOf(value)}.`);
}

/** Refuses a number that makes no sense as the named setting. */
export function checkNumber(name: string, value: number, { min, max, whole = false }: Range): void {
  const wellFormed = whole ? Number.isSafeInteger(value) : Number.isFinite(value);
  if (wellFormed && value >= min && value <= (max ?? Infinity)) return;
  const range = max === undefined ? `of at least ${min}` : `from ${min} to ${max}`;
  const given = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new RangeError(`${name} must be a ${whole ? "whole " : ""}number ${range}, but is ${given}.`);
}
