import express, { type Express } from "express";
import { err, formatError, NotFoundError, ok } from "resultwise";
import { expressErrorHandler, expressRoute, type ServerOptions } from "resultwise/http";
import { z } from "zod";
import { findOrder, listOrders, NewOrder, placeOrder } from "./orders.js";

const server: ServerOptions = {
  correlate: true,
  onServerError: (error, { correlationId }) => console.error(`${correlationId} ${formatError(error)}`),
};

export function shopApp(bank: string): Express {
  const place = expressRoute({
    ...server,
    validate: { body: NewOrder },
    handle: ({ body }) => placeOrder(bank, body),
    location: (order) => `/orders/${order.id}`,
  });
  const list = expressRoute({
    ...server,
    validate: { query: z.object({ page: z.coerce.number().int().positive().default(1) }) },
    handle: ({ query }) => ok(listOrders(query.page)),
  });
  const show = expressRoute({
    ...server,
    validate: { params: z.object({ id: z.uuid() }) },
    handle: ({ params }) => findOrder(params.id),
  });

  return express()
    .post("/orders", place)
    .get("/orders", list)
    .get("/orders/:id", show)
    .use(expressRoute({ ...server, handle: () => err(new NotFoundError("No such route.")) }))
    .use(expressErrorHandler(server));
}
