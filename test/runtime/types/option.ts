import { type None, none, Option, type Result, type Some, some } from "resultwise";
import { exactly } from "./exactly.js";

declare const option: Option<number>;
declare const other: Option<string>;
declare const result: Result<string, "a">;
declare const nullable: string | null | undefined;
declare const mixed: (string | number)[];
const isText = (item: unknown): item is string => typeof item === "string";

exactly<Some<number>>()(some(1));
exactly<None>()(none);
exactly<Option<string>>()(Option.from(nullable));
exactly<Option<string>>()(Option.try(() => nullable));
// @ts-expect-error Only Some has a value.
void option.value;
if (option.isSome()) exactly<number>()(option.value);
else exactly<None>()(option);
if (!option.isNone()) exactly<number>()(option.value);
if (option.some) exactly<number>()(option.value);
declare const anything: unknown;
if (Option.is(anything)) exactly<boolean>()(anything.some);

exactly<boolean>()(option.isSomeAnd((n) => n > 1));
exactly<Option<string>>()(option.map(String));
exactly<Option<number>>()(option.andThen((n) => (n > 1 ? some(n) : none)));
exactly<Promise<Option<string>>>()(option.mapAsync(async (n) => n.toFixed()));
exactly<Promise<Option<string>>>()(option.andThenAsync(async () => other));
exactly<Promise<Option<number>>>()(option.andThenAsync(async (n) => (n > 1 ? some(n) : none)));
exactly<Option<number>>()(option.filter((n) => n > 1));
exactly<Option<1>>()(option.filter((n): n is 1 => n === 1));
exactly<Option<number | string>>()(option.or(other));
exactly<Option<number | string>>()(option.orElse(() => other));
exactly<Option<[number, string]>>()(option.zip(other));
exactly<Option<number>>()(option.tap((n) => exactly<number>()(n)));
exactly<Option<number>>()(option.tapNone(() => 1));
exactly<number | null>()(option.match({ some: (n) => n, none: () => null }));
exactly<number>()(option.unwrap());
exactly<number>()(option.expect("why"));
exactly<number>()(option.unwrapOr(0));
exactly<number | null>()(option.unwrapOrElse(() => null));
exactly<Result<number, "missing">>()(option.okOr("missing"));
exactly<number | null>()(option.toNullable());
exactly<number[]>()(option.toArray());
exactly<Result<Option<string>, "a">>()(option.map(() => result).transpose());

exactly<Option<string>>()(
  Option.gen(function* () {
    return some((yield* option).toFixed() + (yield* other));
  }),
);
exactly<Promise<Option<number>>>()(
  Option.gen(async function* () {
    return some(yield* await Promise.resolve(option));
  }),
);
exactly<Option<[number, string]>>()(Option.all([option, other]));
exactly<Option<{ x: number }>>()(Option.all({ x: option }));
exactly<(number | string)[]>()(Option.values([option, other, none]));
exactly<Option<string | number>>()(Option.first(mixed));
exactly<Option<string>>()(Option.first(mixed, isText));
exactly<Option<string>>()(Option.last(mixed, isText));
exactly<Option<string>>()(Option.single(mixed, isText));
