// A written type reaches into callbacks, so that literals and tuples need no `as const`.
import { err, ok, Option, Result, ResultAsync, some } from "resultwise";
import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "resultwise";
import { exactly } from "./exactly.js";

type Order = { status: "paid" | "open"; pair: [number, string] };
type Failure = "a" | { items: string[] };
declare const result: Result<number, "a">;
declare const later: ResultAsync<number, "a">;
declare const order: Result<Order, "a">;
const paid = (n: number): Order => ({ status: "paid", pair: [n, ""] });

export const results: Result<Order, Failure>[] = [
  result.andThen((n) => (n > 0 ? ok({ status: "paid", pair: [n, ""] }) : err({ items: ["x"] }))),
  result.andThen((n) => result.map(() => ({ status: "paid", pair: [n, ""] }))),
  result.andThen((n) => result.andThen(() => ok({ status: "paid", pair: [n, ""] }))),
  order.orElse(() => ok({ status: "open", pair: [0, ""] })),
  Result.gen(function* () {
    if ((yield* result) > 0) return err({ items: ["x"] });
    return ok({ ...paid(1), status: "open" });
  }),
];

export const pending: ResultAsync<Order, Failure>[] = [
  later.andThen((n) => ok({ ...paid(n), status: "open" })),
  later.andThen(async (n) => (n > 0 ? ok({ ...paid(n), status: "open" }) : err({ items: ["x"] }))),
  order.toAsync().orElse(() => ok({ ...paid(0), status: "open" })),
  Result.gen(async function* () {
    return ok({ ...paid(yield* later), status: "open" });
  }),
];

export async function promised(): Promise<Result<Order, Failure>> {
  return Result.gen(async function* () {
    return ok({ ...paid(yield* later), status: "open" });
  });
}

export const options: Option<Order>[] = [
  some(1).andThen((n) => some({ ...paid(n), status: "open" })),
  Option.gen(function* () {
    return some({ ...paid(yield* some(1)), status: "open" });
  }),
];

// What is expected neither widens what is inferred, nor lets a wrong type through.
exactly<Result<[number], "a">>()(Result.all([result.andThen((n) => ok(n))]));
exactly<ResultAsync<[number], "a">>()(ResultAsync.all([later.andThen(async (n) => ok(n))]));
exactly<Result<string, "a">>()(result.andThen(() => result.andThen((n) => ok(n.toFixed()))));
// @ts-expect-error No such status.
export const wrongValue: Result<Order, "a"> = result.andThen((n) => ok({ ...paid(n), status: "lost" }));
// @ts-expect-error No such error.
export const wrongError: Result<Order, "a"> = result.andThen(() => err("b"));
// @ts-expect-error A step returns a Result.
export const bare: Result<Order, "a"> = result.andThen(paid);

export function generic<T, E>(input: ResultAsync<T, E>): ResultAsync<T[], E> {
  return Result.gen(async function* () {
    return ok([yield* input]);
  });
}

declare const either: Result<number, "a"> | ResultAsync<string, "b">;
exactly<ResultAsync<number | string, "a" | "b">>()(either.toAsync());

export function anyStep<S extends AnyResult>(step: () => S): Result<ValueOf<S>, "a" | ErrorOf<S>> {
  return result.andThen(step);
}
export function anyAsyncStep<S extends ResultLike>(step: () => S): ResultAsync<ValueOf<S>, "a" | ErrorOf<S>> {
  return later.andThen(step).tap(() => {});
}
