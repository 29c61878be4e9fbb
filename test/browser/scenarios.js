// Runs in the browser. Each scenario gives what it got, then what it should have got.
import { context, err, formatError, NotFoundError, ok, okAsync, Option, Result } from "resultwise";
import { retry, timeout } from "resultwise/flow";
import { fetchRoute, fromResponse } from "resultwise/http";
import { assertOk } from "resultwise/testing";
import { oneOf, shape } from "resultwise/validate";

const scenarios = {
  chain: () => [
    ok(1)
      .map((n) => n + 1)
      .andThen(err)
      .unwrapOrElse(String),
    "2",
  ],

  option: () => [Option.all([Option.from(0), Option.from("")]).toNullable(), [0, ""]],

  async gen() {
    let disposed = false;
    const result = await Result.gen(async function* () {
      using resource = { [Symbol.dispose]: () => (disposed = true) };
      yield* err(yield* okAsync(1));
      return ok(resource);
    });
    return [
      [result.error, disposed],
      [1, true],
    ];
  },

  json() {
    const stored = JSON.stringify(err(new NotFoundError("Gone")).mapErr(context("loading")));
    return [formatError(Result.fromJSON(stored).error), "loading\n└─ NotFoundError: Gone"];
  },

  errorFromFrame() {
    const frame = document.body.appendChild(document.createElement("iframe"));
    return [formatError(new frame.contentWindow.TypeError("Elsewhere")), "TypeError: Elsewhere"];
  },

  async retriedFetch() {
    const result = await retry(({ attempt }) => fromResponse(fetch(attempt < 2 ? "/busy" : "/user")), { delay: 1 });
    assertOk(result);
    return [result.value, { name: "Ada" }];
  },

  async timedOutFetch() {
    const { error } = await timeout((signal) => fromResponse(fetch("/never", { signal })), 20);
    return [error._tag, "TimeoutError"];
  },

  async route() {
    const route = fetchRoute({ validate: { body: shape({ order: oneOf(["asc"]) }) }, handle: ok, correlate: true });
    const request = new Request("/", { method: "POST", headers: { "content-type": "application/json" }, body: "{}" });
    return [(await fromResponse(route(request))).error.issues, [{ path: ["order"], message: "Expected one of: asc" }]];
  },
};

globalThis.scenarios = scenarios;
