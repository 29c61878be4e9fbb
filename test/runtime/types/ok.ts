import { type Ok, ok, okAsync, Result, type ResultAsync } from "resultwise";
import { lazy } from "resultwise/flow";
import { exactly } from "./exactly.js";

declare const result: Result<number, "a">;
declare const maybe: number | undefined;
declare const caught: number | void;
declare const status: "paid" | "open";
declare function mapValues<T, U>(record: Record<string, T>, transform: (value: T, key: string) => U): U[];

// Passed by name.
exactly<Result<number[], never>>()(Result.all([1, 2].map(ok)));
exactly<ResultAsync<number, never>[]>()([1, 2].map(okAsync));
exactly<Result<number, "a">>()(result.andThen(ok));
exactly<ResultAsync<number, "a">>()(result.toAsync().andThen(okAsync));
exactly<Promise<Ok<string>>>()(Promise.resolve("a").then(ok));
exactly<Ok<number>[]>()(mapValues({ a: 1 }, ok));
exactly<ResultAsync<number[], never>>()(Result.traverse([1], ok));
exactly<Result<void, never>>()(lazy(ok)());
export const named: (n: number) => Result<number, "a"> = ok;
export const nothing: () => Result<void, "a"> = ok;
// @ts-expect-error The value's type is checked.
export const wrong: (n: number) => Result<string, "a"> = ok;

// Called.
exactly<Ok<number | undefined>>()(ok(maybe));
exactly<Ok<number | void>>()(ok(caught));
exactly<Ok<undefined>>()(ok(undefined));
exactly<Ok<null>>()(ok(null));
exactly<Ok<boolean>>()(ok(true));
exactly<Ok<"paid" | "open">>()(ok(status));
exactly<Ok<"paid">>()(ok("paid" as const));
exactly<Ok<never[]>>()(ok([]));
exactly<Ok<string[]>>()(ok<string[]>([]));
exactly<Ok<{ id: number }>>()(ok({ id: 1 }));
exactly<Ok<number>>()(0 as unknown as ReturnType<typeof ok<number>>);
exactly<ResultAsync<void, never>>()(okAsync());
exactly<Result<void, "a">>()(result.andThen(() => ok()));
exactly<Result<[void, number], never>>()(Result.all([ok(), ok(1)]));
export const generic = <T>(value: T): Ok<T> => ok(value);
export const inferred = <T>(value: T) => ok(value);
exactly<Ok<Date>>()(inferred(new Date()));
export const literal: Result<"paid" | "open", "a"> = ok("paid");
export const flag: Result<true, "a"> = ok(true);
export const tuple: Result<[number, "a"], "a"> = ok([1, "a"]);
export const callback: Result<(n: number) => string, "a"> = ok((n) => n.toFixed());
export const method: Result<{ show(n: number): string }, "a"> = ok({ show: (n) => n.toFixed() });
export const empty: Result<Map<string, number>, "a"> = ok(new Map());
export const later: ResultAsync<{ status: "paid" }, "a"> = okAsync({ status: "paid" });
export async function promised(): Promise<Result<{ status: "paid" } | "open", "a">> {
  return maybe ? ok({ status: "paid" }) : ok("open");
}
// @ts-expect-error A value is needed.
export const missing: Result<number, "a"> = ok();
// @ts-expect-error Also when its type is written.
ok<number>();
// @ts-expect-error Only one is taken.
ok(1, 2);
