interface Range {
  readonly min: number;
  readonly max?: number;
  readonly whole?: boolean;
}

/** Refuses a number that makes no sense as the named setting. */
export function checkNumber(name: string, value: number, { min, max, whole = false }: Range): void {
  const wellFormed = whole ? Number.isSafeInteger(value) : Number.isFinite(value);
  if (wellFormed && value >= min && value <= (max ?? Infinity)) return;
  const range = max === undefined ? `of at least ${min}` : `from ${min} to ${max}`;
  const given = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new RangeError(`${name} must be a ${whole ? "whole " : ""}number ${range}, but is ${given}.`);
}
