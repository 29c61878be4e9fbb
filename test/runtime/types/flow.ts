import { err, ok, Result, type ResultAsync, type TimeoutError } from "resultwise";
import {
  type AbortedError,
  backgroundGroup,
  type CompensationError,
  compose,
  handler,
  keepWarnings,
  lazy,
  okWithWarnings,
  retry,
  type Timed,
  timed,
  timeout,
  transaction,
  type Warned,
} from "resultwise/flow";
import { exactly } from "./exactly.js";

declare const signal: AbortSignal;
declare function parse(text: string, radix?: number): Result<number, "parse">;
declare function show(n: number): Result<string, "show">;
declare function load(n: number): Promise<Result<Date, "load">>;

exactly<ResultAsync<Date, "load">>()(retry(({ attempt }) => load(attempt), { when: (error) => error === "load" }));
exactly<ResultAsync<Date, "load" | AbortedError>>()(retry(() => load(1), { signal }));
exactly<ResultAsync<Date, "load" | CompensationError>>()(retry(() => load(1), { compensate: (e) => load(e.length) }));
exactly<ResultAsync<Date, "load">>()(retry(() => load(1), { compensate: async () => {} }));
exactly<ResultAsync<Date, "load" | TimeoutError>>()(timeout(() => load(1), 5));
exactly<ResultAsync<Date, "load" | TimeoutError | AbortedError>>()(
  retry((attempt) => timeout(() => load(1), 5, { signal: attempt.signal }), { when: (error) => error !== "load" }),
);
exactly<Timed<string, "show">>()(timed(() => show(1)));
exactly<Promise<Timed<Date, "load">>>()(timed(() => load(1)));

exactly<Result<string, "parse" | "show">>()(compose(parse, show)("1", 10));
exactly<Result<boolean, "parse" | "show">>()(compose(parse, show, (text) => ok(text.length > 1))("1"));
exactly<ResultAsync<number, "load">>()(compose(load, (date) => ok(date.getTime()))(1));
exactly<Result<Date, "parse" | "load">>()(await compose(parse, load)("1"));
// @ts-expect-error The steps do not fit together.
compose(parse, parse);

exactly<Result<string, "show">>()(lazy(() => show(1))());
exactly<ResultAsync<Date, "load">>()(lazy(() => load(1))());

const warned = okWithWarnings(1, ["a"]);
exactly<Result<Warned<string, string>, "show">>()(warned.andThen(keepWarnings(show)));
exactly<Result<Warned<string, string | number>, never>>()(
  warned.andThen(keepWarnings((n) => okWithWarnings(n.toFixed(), [n]))),
);
exactly<ResultAsync<Warned<Date, string>, "load">>()(warned.toAsync().andThen(keepWarnings(load)));

const jobs = backgroundGroup({ onError: console.error });
exactly<void>()(jobs.add(load(1)));
exactly<ResultAsync<void, never>>()(jobs.drain());

exactly<ResultAsync<Date, "parse" | "show" | "load">>()(
  handler({
    load: (message: string) => Result.all([parse(message), show(1)]),
    handle: (message, n, text) => load(message.length + n + text.length),
  })("1"),
);
exactly<ResultAsync<number, "load">>()(handler({ load, handle: (n, date) => ok(n + date.getTime()) })(1));

retry(({ signal }) => ok(exactly<AbortSignal>()(signal)));

declare function begin<T>(work: (tx: { id: number }) => Promise<T>, options?: { readOnly: boolean }): Promise<T>;
declare function beginNow<T>(work: (tx: { id: number }) => T): T;
exactly<ResultAsync<Date, "load">>()(
  transaction((guard) =>
    begin(
      guard((tx) => load(tx.id)),
      { readOnly: true },
    ),
  ),
);
exactly<Result<string, "show">>()(transaction((guard) => beginNow(guard((tx) => show(tx.id)))));
exactly<ResultAsync<string, "show" | "parse">>()(
  transaction((guard) => begin(guard(async (tx) => (tx.id > 0 ? show(tx.id) : err("parse"))))),
);
exactly<ResultAsync<Date, "load">>()(
  transaction((guard) =>
    begin(
      guard(
        Result.fn(async function* (tx) {
          return ok(yield* await load(tx.id));
        }),
      ),
    ),
  ),
);
// @ts-expect-error The callback returns a Result.
transaction((guard) => begin(guard(async (tx) => tx.id)));
