/* eslint-disable require-yield */
import { err, ok, Result, type ResultAsync } from "resultwise";
import { exactly } from "./exactly.js";

declare const result: Result<number, "a">;
declare const later: ResultAsync<string, "b">;

export const repeat = Result.fn(function* (text: string, times = 2) {
  if (text === "") return err("empty");
  return ok(text.repeat(yield* result).repeat(times));
});
exactly<Result<string, "a" | "empty">>()(repeat("x"));
// @ts-expect-error The parameters are kept.
repeat(1);

export const load = Result.fn(async function* (...ids: number[]) {
  return ids.length > (yield* result) ? later : ok(yield* later);
});
exactly<ResultAsync<string, "a" | "b">>()(load(1, 2));

const infallible = Result.fn(function* (n: number) {
  return ok(yield* ok(n));
});
exactly<Result<number, never>>()(infallible(1));

export const pair = Result.fn(function* <T, E>(input: Result<T, E>, other: T) {
  return ok([yield* input, other]);
});
exactly<Result<number[], "a">>()(pair(result, 1));

export const pick = Result.fn(async function* <T, K extends keyof T>(input: ResultAsync<T, "b">, key: K) {
  return ok((yield* input)[key]);
});
exactly<ResultAsync<number, "b">>()(pick(later, "length"));

export class Account {
  balance = 0;
  withdraw = Result.fn(function* (this: Account, cents: number) {
    return ok(this.balance - cents - (yield* result));
  });
}
exactly<Result<number, "a">>()(new Account().withdraw(1));
const { withdraw } = new Account();
// @ts-expect-error It needs its object.
withdraw(1);

// A written type reaches the parameters and the body.
type Order = { status: "paid" | "open" };
export const payNow: (id: number) => Result<Order, "a"> = Result.fn(function* (id) {
  exactly<number>()(id);
  return ok({ status: id > (yield* result) ? "paid" : "open" });
});
export const payLater: (id: number) => ResultAsync<Order, "b"> = Result.fn(async function* (id) {
  return ok({ status: String(id) === (yield* later) ? "paid" : "open" });
});
exactly<Result<string, "a">>()(
  result.andThen(
    Result.fn(function* (n) {
      return ok(n.toFixed(yield* result));
    }),
  ),
);

// @ts-expect-error The body returns a Result.
Result.fn(function* () {
  return yield* result;
});
// @ts-expect-error Only an async body may return a ResultAsync.
Result.fn(function* () {
  yield* result;
  return later;
});

const withoutSteps = Result.fn(async function* () {
  return ok(1);
});
exactly<ResultAsync<number, never>>()(withoutSteps());
// @ts-expect-error It takes no arguments.
withoutSteps(1);

export const countDown: (n: number) => Result<number, "a"> = Result.fn(function* (n) {
  return n > 0 ? ok(yield* countDown(n - 1)) : result;
});
