import {
  catching,
  type Err,
  err,
  type ErrorOf,
  type Ok,
  ok,
  type Option,
  Result,
  type ResultAsync,
  rethrowing,
  toError,
  type ValueOf,
} from "resultwise";
import { exactly } from "./exactly.js";

declare const result: Result<number, "a">;
declare const other: Result<string, "b">;
declare const later: ResultAsync<boolean, "c">;
declare const promised: Promise<Result<Date, "d">>;
declare const n: number;

function unannotated(input: number) {
  if (input < 0) return err("negative");
  if (input > 9) return err({ _tag: "Large", input });
  return ok(input);
}
type Unannotated = "negative" | { readonly _tag: "Large"; readonly input: number };

exactly<Ok<number>>()(ok(1));
exactly<Ok<void>>()(ok());
exactly<Err<"a">>()(err("a"));
exactly<number>()(ok(1).unwrap());
exactly<Result<string, never>>()(ok(1).map(String));
exactly<Result<string, Unannotated>>()(unannotated(1).map(String));
exactly<Result<number, "a" | Unannotated>>()(result.andThen(unannotated));
exactly<Date>()(0 as unknown as ValueOf<typeof promised>);
exactly<"c">()(0 as unknown as ErrorOf<typeof later>);

export function narrows(): Result<string, "a" | "more"> {
  // @ts-expect-error Only Ok has a value.
  void result.value;
  // @ts-expect-error Only Err has an error.
  void result.error;
  if (result.isOk()) exactly<Ok<number>>()(result);
  else exactly<Err<"a">>()(result);
  if (result.isErr()) exactly<"a">()(result.error);
  else exactly<number>()(result.value);
  if (!result.ok) return result;
  return result.value > 1 ? ok("x") : err("more");
}

export function fitsMutableErrors(): Result<never, { items: string[] } | string[]> {
  return n > 0 ? err({ items: ["a"] }) : err(["a"]);
}

export function fitsLiteralValues(): Result<{ kind: "x" }, "a"> {
  return n > 0 ? ok({ kind: "x" }) : result.map(() => ({ kind: "x" }));
}

export function generic<T, E>(input: Result<T, E>, step: (value: T) => Result<T[], E>): Result<T[], E> {
  const fallback: T | null = input.unwrapOr(null);
  void fallback;
  return input
    .map((value) => value)
    .andThen(step)
    .mapErr((error) => error);
}

exactly<Result<number, "z">>()(result.mapErr(() => "z"));
exactly<Result<string, "a" | "b">>()(result.andThen(() => other));
exactly<Result<number, "a" | "x" | "y">>()(result.andThen((v) => (v > 1 ? err("x") : v > 0 ? err("y") : ok(v))));
// @ts-expect-error An asynchronous step needs toAsync().
result.andThen(() => later);
exactly<Result<number | string, "b">>()(result.orElse(() => other));
exactly<Result<number, never>>()(result.orElse(() => ok(0)));
exactly<Result<number | string, "b">>()(result.or(other));
exactly<Result<number, "a" | "low">>()(
  result.ensure(
    (v) => v > 1,
    () => "low",
  ),
);
exactly<Result<1, "a" | "low">>()(
  result.ensure(
    (v): v is 1 => v === 1,
    () => "low",
  ),
);
exactly<Result<string, "a" | "b">>()(result.map(() => other).flatten());
// @ts-expect-error There is nothing to flatten.
result.flatten();
exactly<Result<"a", number>>()(result.swap());
exactly<Result<[number, string], "a" | "b">>()(result.zip(other));
exactly<Result<string, unknown>>()(result.tryMap(String));
exactly<Result<string, "a" | RangeError>>()(result.tryMap(String, catching(RangeError)));
exactly<Result<string, "a" | "b" | "t">>()(
  result.tryAndThen(
    () => other,
    () => "t",
  ),
);
// @ts-expect-error With no mapError, anything may have been thrown.
export const unsound: Result<string, "a"> = result.tryMap(String);
exactly<Result<number, "a">>()(result.tap((v) => exactly<number>()(v)));
exactly<Result<number, "a">>()(result.tapErr((e) => exactly<"a">()(e)));
exactly<Result<number, "a">>()(result.finally(() => 1));
exactly<number | string>()(result.match({ ok: (v) => v, err: (e) => e.toUpperCase() }));
// @ts-expect-error Both arms are needed.
result.match({ ok: (v) => v });
exactly<number>()(result.unwrapOr(0));
exactly<number | null>()(result.unwrapOr(null));
exactly<string[]>()(result.map(() => ["a"]).unwrapOr([]));
exactly<number | "a">()(result.unwrapOrElse((e) => e));
exactly<Option<number>>()(result.toOption());
exactly<Option<"a">>()(result.errorOption());
exactly<ResultAsync<number, "a">>()(result.toAsync());
exactly<number>()(result.unwrap());
exactly<number>()(result.expect("why"));
exactly<"a">()(result.unwrapErr());
exactly<number>()(result.orThrow());

const [value, error] = result.toTuple();
if (error === undefined) exactly<number>()(value);

exactly<Result<number, unknown>>()(Result.try(() => n));
exactly<Result<Promise<number>, unknown>>()(Result.try(async () => n));
exactly<Result<number, "t">>()(
  Result.try(
    () => n,
    () => "t",
  ),
);
exactly<Result<number, SyntaxError | "r">>()(
  Result.try(
    () => n,
    catching(SyntaxError).or(RangeError, () => "r"),
  ),
);
exactly<Result<number, string | 0>>()(
  Result.try(
    () => n,
    catching(URIError, (e) => e.message).otherwise(() => 0),
  ),
);
exactly<ResultAsync<number, unknown>>()(Result.tryAsync(async () => n));
exactly<ResultAsync<number, unknown>>()(Result.tryAsync(() => n));
exactly<ResultAsync<number, "t">>()(Result.tryAsync(Promise.resolve(n), () => "t"));
exactly<Result<string, unknown>>()(Result.wrap(decodeURI)("%"));
exactly<Result<string, URIError>>()(Result.wrap(decodeURI, catching(URIError))("%"));
// @ts-expect-error The parameters are kept.
Result.wrap(decodeURI)(1);
exactly<Result<string, "none">>()(Result.fromNullable(new Map<number, string>().get(1), () => "none"));
exactly<Result<unknown, unknown>>()(Result.fromJSON("{}"));
declare const anything: unknown;
if (Result.is(anything)) exactly<boolean>()(anything.ok);

exactly<Result<string, "a" | "b" | "own" | Unannotated>>()(
  Result.gen(function* () {
    const first = yield* result;
    exactly<number>()(first);
    if ((yield* unannotated(first)) > 1) return err("own");
    return ok(yield* other);
  }),
);
exactly<Result<number, never>>()(
  Result.gen(function* () {
    return ok(yield* ok(n));
  }),
);
exactly<ResultAsync<Date, "a" | "c" | "d">>()(
  Result.gen(async function* () {
    exactly<number>()(yield* result);
    exactly<boolean>()(yield* later);
    return ok(yield* await promised);
  }),
);
// @ts-expect-error The body returns a Result.
Result.gen(function* () {
  return yield* result;
});

exactly<Result<[number, string], "a" | "b">>()(Result.all([result, other]));
exactly<Result<[number, string], "a" | "b">>()(Result.all([result, other] as const));
exactly<Result<number[], Unannotated>>()(Result.all([1, 2].map(unannotated)));
exactly<Result<{ x: number; y: string }, "a" | "b">>()(Result.all({ x: result, y: other }));
exactly<Result<[], never>>()(Result.all([]));
exactly<Result<[number, string], ["a" | "b", ...("a" | "b")[]]>>()(Result.allErrors([result, other]));
exactly<Result<[number, string], [Option<"a">, Option<"b">]>>()(Result.merge([result, other]));
exactly<Result<number | string, ("a" | "b")[]>>()(Result.any([result, other]));
exactly<{ values: (number | string)[]; errors: ("a" | "b")[] }>()(Result.partition([result, other]));
exactly<ResultAsync<number[], Unannotated>>()(Result.traverse([1], async (item) => unannotated(item)));

// @ts-expect-error Only an async body may return a ResultAsync.
Result.gen(function* () {
  yield* result;
  return later;
});

exactly<Result<number, Error>>()(Result.try(() => n, toError));
declare function rethrowRedirect(thrown: unknown): void;
exactly<ResultAsync<number, Error>>()(Result.tryAsync(async () => n, rethrowing(rethrowRedirect, toError)));
exactly<Result<number, unknown>>()(
  Result.try(
    () => n,
    rethrowing((thrown) => thrown instanceof Promise),
  ),
);
exactly<Result<number, "t">>()(
  Result.try(
    () => n,
    rethrowing(rethrowRedirect, () => "t"),
  ),
);
exactly<Result<string, "a" | URIError>>()(result.tryMap(String, rethrowing(rethrowRedirect, catching(URIError))));
// @ts-expect-error With no mapError, anything may have been thrown.
export const unmapped: Result<number, Error> = Result.try(() => n, rethrowing(rethrowRedirect));

// A library's declarations can name all that these infer.
export const combine = <R extends readonly Result<unknown, unknown>[]>(results: R) => Result.all(results);
export const { try: attempt, fn, gen, toPlain, fromPlain } = Result;
