import { err, errAsync, ok, okAsync, type Option, type Result, ResultAsync } from "resultwise";
import { exactly } from "./exactly.js";

declare const later: ResultAsync<number, "a">;
declare const result: Result<string, "b">;
declare const promised: Promise<Result<Date, "c">>;

exactly<ResultAsync<number, never>>()(okAsync(1));
exactly<ResultAsync<void, never>>()(okAsync());
exactly<ResultAsync<never, "a">>()(errAsync("a"));
exactly<ResultAsync<Date, "c">>()(ResultAsync.from(promised));
exactly<ResultAsync<[number, string, Date], "a" | "b" | "c">>()(ResultAsync.all([later, result, promised]));
exactly<ResultAsync<{ x: number }, "a">>()(ResultAsync.all({ x: later }));
exactly<Result<number, "a">>()(await later);

export const wider: ResultAsync<number | string, "a" | "b"> = later;
// @ts-expect-error An error cannot be dropped.
export const narrower: ResultAsync<number, never> = later;
export const returned = async (): Promise<Result<number, "a" | "b">> => later;

const unannotated = (n: number) => (n < 0 ? errAsync("x") : n > 9 ? errAsync("y") : okAsync(n));
exactly<ResultAsync<number, "a" | "x" | "y">>()(later.andThen(unannotated));
export const onUnion: ResultAsync<string, "x" | "y"> = unannotated(1).map((n) => n.toFixed());
export const stepOnUnion: ResultAsync<string, "x" | "y" | "b"> = unannotated(1).andThen(() => result);
export const matchOnUnion: Promise<number | string> = unannotated(1).match({ ok: (n) => n, err: (e) => e });
export const fallbackOnUnion: Promise<number | null> = unannotated(1).unwrapOr(null);

export function generic<T, E>(input: ResultAsync<T, E>, step: (value: T) => ResultAsync<T[], E>): ResultAsync<T[], E> {
  return input.andThen(step);
}
export function genericPromise<T, E>(input: Promise<Result<T, E>>): ResultAsync<T, E> {
  return ResultAsync.from(input);
}

exactly<ResultAsync<string, "a">>()(later.map(String));
exactly<ResultAsync<string, "a">>()(later.map(async (n) => n.toFixed()));
exactly<ResultAsync<number, "z">>()(later.mapErr(() => "z"));
exactly<ResultAsync<number, Error>>()(later.mapErr(async (e) => new Error(e)));
exactly<ResultAsync<string, "a" | "b">>()(later.andThen(() => result));
exactly<ResultAsync<Date, "a" | "c">>()(later.andThen(() => promised));
exactly<ResultAsync<number, "a" | "x" | "y">>()(
  later.andThen(async (n) => (n > 1 ? err("x") : n > 0 ? err("y") : ok(n))),
);
exactly<ResultAsync<number | Date, "c">>()(later.orElse(() => promised));
exactly<ResultAsync<number | string, "b">>()(later.or(result));
exactly<ResultAsync<number, "a" | "low">>()(
  later.ensure(
    async (n) => n > 1,
    () => "low",
  ),
);
exactly<ResultAsync<1, "a" | "low">>()(
  later.ensure(
    (n): n is 1 => n === 1,
    () => "low",
  ),
);
exactly<ResultAsync<string, "a" | "b">>()(later.map(() => result).flatten());
exactly<ResultAsync<"a", number>>()(later.swap());
exactly<ResultAsync<[number, Date], "a" | "c">>()(later.zip(promised));
exactly<ResultAsync<string, unknown>>()(later.tryMap(async (n) => n.toFixed()));
exactly<ResultAsync<string, "a" | "t">>()(later.tryMap(String, () => "t"));
exactly<ResultAsync<Date, "a" | "c" | "t">>()(
  later.tryAndThen(
    () => promised,
    () => "t",
  ),
);
exactly<ResultAsync<number, "a">>()(later.tap(async (n) => exactly<number>()(n)));
exactly<ResultAsync<number, "a">>()(later.tapErr((e) => exactly<"a">()(e)));
exactly<ResultAsync<number, "a">>()(later.finally(async () => 1));
exactly<Promise<number | string>>()(later.match({ ok: async (n) => n, err: (e) => e.toUpperCase() }));
exactly<Promise<number>>()(later.unwrapOr(0));
exactly<Promise<number | null>>()(later.unwrapOr(null));
exactly<Promise<number | "a">>()(later.unwrapOrElse(async (e) => e));
exactly<[number, undefined] | [undefined, "a"]>()(await later.toTuple());
exactly<Promise<Option<number>>>()(later.toOption());
exactly<Promise<Option<"a">>>()(later.errorOption());
exactly<ResultAsync<number, "a">>()(later.toAsync());
exactly<Promise<number>>()(later.unwrap());
exactly<Promise<number>>()(later.expect("why"));
exactly<Promise<"a">>()(later.unwrapErr());
exactly<Promise<number>>()(later.orThrow());
