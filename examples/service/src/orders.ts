import { randomUUID } from "node:crypto";
import { NotFoundError, ok, Page, Result } from "resultwise";
import { brand, type Infer, shape } from "resultwise/validate";
import { z } from "zod";
import { charge } from "./payments.js";
import { reserve } from "./stock.js";

const Email = brand("Email", z.string().trim().toLowerCase().pipe(z.email()));

export const NewOrder = shape({ email: Email, sku: z.string().toUpperCase(), quantity: z.int().positive() });
export type NewOrder = Infer<typeof NewOrder>;

export interface Order extends NewOrder {
  readonly id: string;
  readonly cents: number;
  readonly receipt: string;
}

const orders = new Map<string, Order>();

// The error type is inferred: NotFoundError | OutOfStock | PaymentDeclined | ExternalServiceError.
export function placeOrder(bank: string, wanted: NewOrder) {
  const id = randomUUID();
  return Result.gen(async function* () {
    const { cents, release } = yield* reserve(wanted.sku, wanted.quantity);
    const { receipt } = yield* charge(bank, { reference: id, cents }).tapErr(release);
    const order = { id, ...wanted, cents, receipt };
    orders.set(id, order);
    return ok(order);
  });
}

export function findOrder(id: string): Result<Order, NotFoundError> {
  return Result.fromNullable(orders.get(id), () => new NotFoundError("No such order."));
}

export function listOrders(page: number, pageSize = 10): Page<Order> {
  const items = [...orders.values()].slice((page - 1) * pageSize, page * pageSize);
  return new Page(items, { page, pageSize, totalItems: orders.size });
}
