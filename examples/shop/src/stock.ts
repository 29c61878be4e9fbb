import { err, ok, type Result, TaggedError } from "resultwise";

export class OutOfStock extends TaggedError("OutOfStock")<{ sku: string }> {}

const shelves = new Map([["tea", 12]]);

export function reserve(sku: string, count: number): Result<void, OutOfStock> {
  const left = shelves.get(sku) ?? 0;
  if (left < count) return err(new OutOfStock(`Only ${left} left`, { sku }));
  shelves.set(sku, left - count);
  return ok();
}
