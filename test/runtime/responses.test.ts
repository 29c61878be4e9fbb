import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import * as api from "./entries.ts";
import {
  context,
  err,
  fromResponse,
  HttpError,
  ok,
  okWithWarnings,
  some,
  toProblemDetails,
  toResponse,
} from "./entries.ts";
import { throwing } from "./outcomes.ts";

const { DomainError, ExternalServiceError, NotFoundError, RateLimitError, UnauthorizedError, ValidationError } = api;
const secret = "s3cret";
const issues = [{ path: ["lines", 0], message: "Empty" }];
const quiet = { onServerError() {} };

async function sent(result, options = {}) {
  const response = await toResponse(result, { ...quiet, ...options });
  const text = await response.text();
  return { status: response.status, headers: Object.fromEntries(response.headers), body: text && JSON.parse(text) };
}

describe("a success", () => {
  test.each([
    [ok({ id: 1n }), {}, 200, { id: "1" }],
    [ok(null), {}, 200, null],
    [ok(), {}, 204, ""],
    [ok(), { status: 202 }, 202, ""],
    [ok(1), { status: 204 }, 204, ""],
    [okWithWarnings(1, ["w"]), {}, 200, { value: 1, warnings: ["w"] }],
    [ok(Response.json("own", { status: 206 })), {}, 206, "own"],
  ])("has its status and body (%#)", async (result, options, status, body) => {
    expect(await sent(result, options)).toMatchObject({ status, body });
  });

  test("with a location is a 201, and other headers ride along", async () => {
    const options = {
      location: (id) => `/é/${id} 2`,
      duration: 1.25,
      correlationId: "c",
      headers: (it) => ({ etag: `${it.value}` }),
    };
    expect(await sent(ok(7), options)).toEqual({
      status: 201,
      body: 7,
      headers: {
        "content-type": "application/json",
        location: "/%C3%A9/7%202",
        etag: "7",
        "server-timing": "total;dur=1.3",
        "x-correlation-id": "c",
      },
    });
  });

  test("shows an Error inside it only as problem details", async () => {
    const upstream = new ExternalServiceError(secret, { metadata: { secret } });
    const missing = new NotFoundError("No such user", { cause: secret });
    const { body } = await sent(okWithWarnings([ok(1), err(missing), some(err(upstream))], [upstream, some(upstream)]));
    const hidden = { type: "about:blank", title: "Bad Gateway", status: 502 };
    expect(body).toEqual({
      value: [
        { ok: true, value: 1 },
        { ok: false, error: toProblemDetails(missing) },
        { ok: false, error: hidden },
      ],
      warnings: [hidden, hidden],
    });
  });

  test.each([{ sql: secret }, [{ sql: secret }], secret, { _tag: "Query", sql: secret }])(
    "hides err(%j) inside it, as at the top level",
    async (error) => {
      const hidden = { ok: false, error: (await sent(err(error))).body };
      const { body } = await sent(ok([err(error), some(ok(err(error))), { toJSON: () => err(error) }]));
      expect(body).toEqual([hidden, { ok: true, value: hidden }, hidden]);
      expect(JSON.stringify(body)).not.toContain(secret);
    },
  );

  test("shows of a plain error inside it what errorStatus makes public", async () => {
    const { body } = await sent(ok([err({ _tag: "Late", sql: secret })]), { errorStatus: { Late: 408 } });
    expect(body[0].error).toEqual({ type: "about:blank", title: "Request Timeout", status: 408, code: "Late" });
  });

  test("adds to the Vary of its own Response, and keeps the encoding of one made by hand", () => {
    const own = () => ok(new Response("x", { headers: { vary: "Origin, cookie", "content-encoding": "gzip" } }));
    const { headers } = toResponse(own(), { headers: { Vary: ["Cookie", "Accept"] } });
    expect([headers.get("vary"), headers.get("content-encoding")]).toEqual(["Origin, Cookie, Accept", "gzip"]);
    expect(toResponse(own(), { headers: { vary: "*" } }).headers.get("vary")).toBe("*");
  });
});

describe.each(
  Object.entries({
    ValidationError: 400,
    BadRequestError: 400,
    UnauthorizedError: 401,
    ForbiddenError: 403,
    NotFoundError: 404,
    ConflictError: 409,
    DomainError: 422,
    RateLimitError: 429,
    UnexpectedError: 500,
    ExternalServiceError: 502,
    ServiceUnavailableError: 503,
    TimeoutError: 504,
  }),
)("%s", (name, status) => {
  const error = new api[name]("Why", {
    code: "c",
    cause: secret,
    metadata: { secret },
    ...(name === "ValidationError" && { issues }),
  });

  test(`is a ${status}, also beneath a context, and shows no more than it may`, async () => {
    const { body, headers } = await sent(err(error).mapErr(context(secret)));
    const shown = status < 500 && {
      detail: "Why",
      code: "c",
      ...(error.issues && { errors: { "lines.0": ["Empty"] } }),
    };
    expect(body).toEqual({ type: "about:blank", title: expect.any(String), status, ...shown });
    expect(headers["content-type"]).toBe("application/problem+json");
  });

  test("is read back by fromResponse", async () => {
    const read = await fromResponse(toResponse(err(error), quiet));
    expect(read.error._tag).toBe(status === 500 ? "ExternalServiceError" : name);
    expect(read.error.metadata.status).toBe(status);
    if (status < 500) expect([read.error.message, read.error.code]).toEqual(["Why", "c"]);
  });
});

describe("a failure", () => {
  test("brings WWW-Authenticate and Retry-After", async () => {
    expect((await sent(err(new UnauthorizedError("")))).headers["www-authenticate"]).toBe("Bearer");
    const basic = await fromResponse(toResponse(err(new UnauthorizedError("", { challenge: "Basic" }))));
    const limited = await fromResponse(toResponse(err(new RateLimitError("", { retryAfterSeconds: 1.2 }))));
    expect([basic.error.challenge, limited.error.retryAfterSeconds]).toEqual(["Basic", 2]);
  });

  test("can have its status replaced, and its 4xx body extended", () => {
    const extend = () => ({ type: "urn:shop:closed", status: 200 });
    const closed = new DomainError("Closed");
    expect(toProblemDetails(closed, { errorStatus: { DomainError: 409 }, extend })).toMatchObject({
      type: "urn:shop:closed",
      title: "Conflict",
      status: 409,
    });
    expect(toProblemDetails(closed, { errorStatus: () => 503, extend }).type).toBe("about:blank");
    expect(toProblemDetails(closed, { errorStatus: () => undefined }).status).toBe(422);
    expect(toProblemDetails("late", { errorStatus: { late: 408 } })).toMatchObject({ status: 408, code: "late" });
    expect(toProblemDetails(new HttpError("Gone", { status: 410 })).status).toBe(410);
  });

  test("lists 100 issues at most, and cuts a long path or message", () => {
    const long = "x".repeat(10_000);
    const many = Array.from({ length: 101 }, (_, index) => ({ path: [index, long], message: long }));
    const listed = Object.entries(toProblemDetails(new ValidationError("Bad", { issues: many })).errors);
    expect(listed).toHaveLength(100);
    expect(listed[0]).toEqual([`0.${long.slice(0, 498)}…`, [`${long.slice(0, 500)}…`]]);
  });

  test("keeps a field named __proto__", async () => {
    const error = new ValidationError("Bad", { issues: [{ path: ["__proto__"], message: "No" }] });
    expect((await fromResponse(toResponse(err(error)))).error.issues).toEqual(error.issues);
  });

  const loop = context(secret)(undefined);
  loop.cause = loop;
  const cyclic = { secret };
  cyclic.self = cyclic;

  test.each([
    ["an Error", () => err(new Error(secret))],
    ["text", () => err(secret)],
    ["nothing", () => err(undefined)],
    ["another server's status", () => err({ status: 404, category: "not-found", message: secret })],
    ["a cycle of contexts", () => err(loop)],
    ["a rejection", () => Promise.reject(new NotFoundError(secret))],
    ["a rejection with null", () => Promise.reject(null)],
    ["no Result", () => ({ secret })],
    ["a value that JSON cannot hold", () => ok(cyclic)],
    ["a success status on an error", () => err(new HttpError(secret, { status: 200 }))],
    ["an error status on a success", () => ok(secret), { status: 500 }],
    ["a throw in an option", () => ok(1), { location: throwing(secret) }],
    ["a bad header name", () => ok(1), { headers: { "a\r\nb": secret } }],
  ])("%s is a bare 500, and is reported", async (_, result, options = {}) => {
    const onServerError = vi.fn();
    expect(await sent(result(), { ...options, onServerError })).toEqual({
      status: 500,
      headers: { "content-type": "application/problem+json" },
      body: { type: "about:blank", title: "Internal Server Error", status: 500 },
    });
    expect(onServerError).toHaveBeenCalledOnce();
  });

  test("goes to the console when nothing else takes the report, or what does throws", async () => {
    using log = vi.spyOn(console, "error").mockImplementation(() => {});
    expect(toResponse(err(secret)).status).toBe(500);
    expect((await sent(err(secret), { onServerError: throwing("bug") })).status).toBe(500);
    expect(log.mock.calls.map((call) => call.at(-1))).toEqual([secret, secret]);
  });
});

describe("fromResponse", () => {
  const html = "<html><h1>Bad Gateway</h1></html>";
  const read = (body, init, options) => fromResponse(new Response(body, init), options);

  test("gives JSON, or nothing for an empty body", async () => {
    expect(await read('\uFEFF{"a":"é"}')).toEqual(ok({ a: "é" }));
    expect([await read(null, { status: 204 }), await read("")]).toStrictEqual([ok(), ok()]);
    expect(await read('"5"', {}, { schema: z.coerce.number() })).toEqual(ok(5));
  });

  test.each([
    [html, 502, "ExternalServiceError"],
    [html, 404, "NotFoundError"],
    ["", 400, "BadRequestError"],
    ["null", 418, "HttpError"],
    ['{"detail":{},"errors":[1]}', 400, "BadRequestError"],
    [null, 304, "ExternalServiceError"],
  ])("goes by the status when the body %j is no problem details", async (body, status, _tag) => {
    const message = `The server answered with status ${status}.`;
    expect((await read(body, { status })).error).toMatchObject({ _tag, message });
  });

  test.each([
    [html, {}, "is not valid JSON"],
    [new Uint8Array([0x22, 0xff, 0x22]), {}, "is not valid JSON"],
    [new ReadableStream({ pull: (stream) => stream.error("reset") }), {}, "could not be read to its end"],
    ["[".repeat(129) + "]".repeat(129), {}, "is nested deeper than 128 levels"],
    ["[[1]]", { maxBodyDepth: 1 }, "is nested deeper than 1 levels"],
    ["", { schema: z.object({}) }, "does not fit the schema"],
  ])("fails for a success that cannot be used (%#)", async (body, options, reason) => {
    const message = expect.stringContaining(reason);
    expect((await read(body, {}, options)).error).toMatchObject({ _tag: "ExternalServiceError", message });
  });

  test("stops reading an endless body, and frees it", async () => {
    const cancel = vi.fn();
    const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(100)), cancel });
    expect((await read(endless, {}, { maxBodyBytes: 1000 })).error.message).toContain("larger than 1000 bytes");
    expect(cancel).toHaveBeenCalledOnce();
  });

  test("keeps the cause when there is no response", async () => {
    expect((await fromResponse(Promise.reject("down"))).error).toMatchObject({
      _tag: "ExternalServiceError",
      cause: "down",
    });
  });

  test.each([
    ["Sun, 06 Nov 1994 08:49:37 GMT", 0],
    ["-5", undefined],
    ["soon", undefined],
    ["Soon 5", undefined],
    ["Sun, 06 Nov 2033 08:49:37 GMT", 37],
    ["Sunday, 06-Nov-33 08:49:37 GMT", 37],
    ["Sun Nov  6 08:49:37 2033", 37],
  ])("reads Retry-After: %s, far from Greenwich", async (header, seconds) => {
    vi.stubEnv("TZ", "Asia/Tokyo");
    vi.setSystemTime("2033-11-06T08:49:00Z");
    onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
    expect(new Date().getHours()).toBe(17);
    expect((await read("", { status: 503, headers: { "retry-after": header } })).error.retryAfterSeconds).toBe(seconds);
  });
});
