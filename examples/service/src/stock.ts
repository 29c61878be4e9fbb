import { err, NotFoundError, ok, Result, TaggedError } from "resultwise";

export class OutOfStock extends TaggedError("OutOfStock", { category: "conflict" })<{ available: number }> {}

export interface Reservation {
  readonly cents: number;
  readonly release: () => void;
}

const shelves = new Map([
  ["TEA", { cents: 450, available: 20 }],
  ["KETTLE", { cents: 6000, available: 2 }],
]);

export function reserve(sku: string, quantity: number): Result<Reservation, NotFoundError | OutOfStock> {
  return Result.fromNullable(shelves.get(sku), () => new NotFoundError(`We do not sell ${sku}.`)).andThen((shelf) => {
    const { cents, available } = shelf;
    if (quantity > available) return err(new OutOfStock(`Only ${available} left.`, { available }));
    shelf.available -= quantity;
    const release = () => {
      shelf.available += quantity;
    };
    return ok({ cents: cents * quantity, release });
  });
}
