import { err, ok, type Result, ValidationError } from "resultwise";

export interface Line {
  readonly sku: string;
  readonly count: number;
}

const prices = new Map([["tea", 450]]);

export function parseCart(cookie: string): Result<Line[], ValidationError> {
  const lines: unknown = JSON.parse(cookie);
  return Array.isArray(lines) ? ok(lines) : err(new ValidationError("A cart is a list of lines"));
}

export function priceOf({ sku, count }: Line): Result<number | undefined, ValidationError> {
  if (count < 1) return err(new ValidationError("Order at least one"));
  return ok(prices.get(sku));
}
