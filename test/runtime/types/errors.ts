import {
  catchTag,
  type ResultLike,
  ConflictError,
  context,
  type ContextError,
  err,
  formatError,
  type Issue,
  match,
  matchError,
  NotFoundError,
  ok,
  Page,
  RateLimitError,
  Result,
  type ResultAsync,
  TaggedError,
  UnwrapError,
  ValidationError,
} from "resultwise";
import { exactly } from "./exactly.js";

export class OutOfStock extends TaggedError("OutOfStock", { category: "conflict" })<{ sku: string }> {}
export class Closed extends TaggedError("Closed") {}

const outOfStock = new OutOfStock("None left", { sku: "A", cause: 1, code: "x", metadata: { a: 1 }, severity: "info" });
exactly<"OutOfStock">()(outOfStock._tag);
exactly<string>()(outOfStock.sku);
export const asError: Error = new Closed("Closed");
// @ts-expect-error A required field makes the options required.
new OutOfStock("None left");
// @ts-expect-error No such field.
new Closed("Closed", { sku: "A" });
// @ts-expect-error The name belongs to the class.
export class Clashing extends TaggedError("Clashing")<{ name: string }> {}
exactly<readonly Issue[]>()(new ValidationError("Bad").issues);
exactly<number | undefined>()(new RateLimitError("Slow").retryAfterSeconds);
exactly<string>()(formatError(1));
Result.fromJSON("", { errors: [OutOfStock, Closed, ValidationError, TypeError] });

declare const thrown: unknown;
if (thrown instanceof NotFoundError) exactly<NotFoundError>()(thrown);
if (thrown instanceof UnwrapError) exactly<UnwrapError>()(thrown);

type Failure = NotFoundError | OutOfStock | "late";
declare const failure: Failure;
declare const result: Result<number, Failure>;
declare const later: ResultAsync<number, Failure>;
declare const promised: Promise<Result<number, Failure>>;

const twoClasses = (n: number) => (n > 1 ? err(new NotFoundError("")) : n > 0 ? err(new ConflictError("")) : ok(n));
exactly<NotFoundError | ConflictError>()(twoClasses(1).unwrapErr());
exactly<Result<number, ContextError<Failure>>>()(result.mapErr(context("loading")));
exactly<Failure>()(result.mapErr(context("loading")).unwrapErr().cause);

exactly<string | number | null>()(
  match(failure, { NotFoundError: () => null, OutOfStock: (e) => e.sku, late: (e) => e.length }),
);
match(failure, { OutOfStock: (e) => exactly<OutOfStock>()(e), _: (rest) => exactly<NotFoundError | "late">()(rest) });
// @ts-expect-error An arm is missing.
match(failure, { NotFoundError: () => 1, OutOfStock: () => 2 });
// @ts-expect-error A misspelt arm is not left to the wildcard.
match(failure, { NotFound: () => 1, _: () => 2 });
// @ts-expect-error A member with no tag needs the wildcard.
match(failure as OutOfStock | Error, { OutOfStock: () => 1 });
// @ts-expect-error So does a plain string.
match("" as string, {});
match(failure as unknown, { _: (rest) => exactly<unknown>()(rest) });

declare const shape: { kind: "circle"; radius: number } | { kind: "square" | "tile"; side: number };
exactly<number>()(match(shape, { circle: (s) => s.radius, square: (s) => s.side, tile: (s) => s.side }, "kind"));
// @ts-expect-error One of a member's two tags is missing.
match(shape, { circle: () => 1, square: () => 2 }, "kind");
enum Colour {
  Red = "red",
  Blue = "blue",
}
declare const colour: Colour;
match(colour, { [Colour.Red]: (c) => exactly<Colour.Red>()(c), blue: (c) => exactly<Colour.Blue>()(c) });
enum Level {
  Low,
  High,
}
declare const level: Level;
match(level, { [Level.Low]: (l) => exactly<Level.Low>()(l), _: (l) => exactly<Level.High>()(l) });
// @ts-expect-error An arm is missing.
match(level, { [Level.Low]: () => 1 });
declare const response: { status: 200; body: string } | { status: 404 };
exactly<string | null>()(match(response, { 200: (r) => r.body, 404: () => null }, "status"));

exactly<number | string>()(matchError(result, { OutOfStock: (e) => e.sku, _: () => 0 }));
exactly<Promise<number | string>>()(matchError(later, { OutOfStock: async (e) => e.sku, _: () => 0 }));
exactly<Promise<number | null>>()(
  matchError(promised, { NotFoundError: () => null, OutOfStock: () => null, late: () => null }),
);
// @ts-expect-error An arm is missing.
matchError(result, { late: () => 0 });

exactly<Result<number | string, NotFoundError | "late">>()(catchTag(result, "OutOfStock", (e) => ok(e.sku)));
exactly<Result<number, OutOfStock | "new">>()(catchTag(result, ["late", "NotFoundError"], () => err("new")));
exactly<ResultAsync<number, NotFoundError | OutOfStock>>()(catchTag(later, "late", async () => ok(0)));
// @ts-expect-error No such tag.
catchTag(result, "Closed", () => ok(0));

declare const page: Page<number>;
exactly<Page<string>>()(page.map(String));
exactly<Result<Page<number>, Failure>>()(page.andThen(() => result));
exactly<Page<string>>()(new Page(["a"], { page: 1, pageSize: 1, totalItems: 1 }));

declare const eitherKind: typeof result | typeof later;
export const recovered: ResultLike<number, NotFoundError | OutOfStock> = catchTag(eitherKind, "late", () => ok(0));
