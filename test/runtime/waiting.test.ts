import { getEventListeners } from "node:events";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import {
  AbortedError,
  CompensationError,
  err,
  errAsync,
  ok,
  okAsync,
  retry,
  timed,
  timeout,
  TimeoutError,
} from "./entries.ts";
import { throwing, unreachable } from "./outcomes.ts";

let controller;
let signal;
beforeEach(() => {
  vi.useFakeTimers({ now: 0 });
  controller = new AbortController();
  signal = controller.signal;
});
afterEach(() => {
  const left = { timers: vi.getTimerCount(), listeners: getEventListeners(signal, "abort").length };
  vi.useRealTimers();
  vi.restoreAllMocks();
  expect(left).toEqual({ timers: 0, listeners: 0 });
});

const sleep = (milliseconds, value) => new Promise((resolve) => setTimeout(resolve, milliseconds, value));
const failing = ({ attempt }) => err(`failure ${attempt}`);

async function finished(work) {
  const [outcome] = await Promise.all([work, vi.runAllTimersAsync()]);
  return outcome;
}

describe("retry", () => {
  async function startTimes(options) {
    const times = [];
    await finished(retry(() => err(times.push(Date.now())), { signal, ...options }));
    return times;
  }

  test.each([
    [{}, [0, 100, 300]],
    [{ attempts: 1 }, [0]],
    [{ attempts: 4, delay: 10, backoff: 3 }, [0, 10, 40, 130]],
    [{ attempts: 5, delay: 10, maxDelay: 25 }, [0, 10, 30, 55, 80]],
    [{ delay: 10, backoff: 1e308 }, [0, 10, 10 + 2_147_483_647]],
  ])("with %j tries at %j", async (options, expected) => {
    expect(await startTimes(options)).toEqual(expected);
  });

  test("jitter shortens each wait, and not the schedule", async () => {
    vi.spyOn(Math, "random").mockReturnValue(0.5);
    expect(await startTimes({ jitter: 0.5 })).toEqual([0, 75, 225]);
  });

  test("gives the first success, or the last error", async () => {
    const second = async ({ attempt }) => (attempt === 2 ? ok(attempt) : err("no"));
    expect(await finished(retry(second, { compensate: unreachable }))).toEqual(ok(2));
    expect(await finished(retry(failing))).toEqual(err("failure 3"));
  });

  test("stops when an error is not worth another try", async () => {
    const when = vi.fn(async (_, attempt) => attempt < 2);
    expect(await finished(retry(failing, { attempts: 9, when }))).toEqual(err("failure 2"));
    expect(when.mock.calls).toEqual([
      ["failure 1", 1],
      ["failure 2", 2],
    ]);
  });

  test("does not retry a throw", async () => {
    const run = vi.fn(throwing("bug"));
    await expect(retry(run)).rejects.toBe("bug");
    expect(run).toHaveBeenCalledOnce();
  });

  test.each([
    ...[0, -1, 1.5, NaN, Infinity, "3", null].map((attempts) => ({ attempts })),
    ...[-1, NaN, Infinity, 2 ** 31].map((delay) => ({ delay })),
    { backoff: 0.5 },
    { maxDelay: -1 },
    { jitter: 2 },
    { when: true },
    { compensate: "undo" },
    { signal: new AbortController() },
    { retries: 3 },
  ])("refuses %o before the first try", (options) => {
    expect(() => retry(unreachable, options)).toThrow(Object.keys(options)[0]);
  });

  test("an abort ends a wait at once, keeps the last error, and compensates", async () => {
    const compensate = vi.fn();
    const retrying = retry(failing, { delay: 60_000, signal, compensate });
    await vi.advanceTimersByTimeAsync(5);
    controller.abort("shutdown");
    const { error } = await retrying;
    expect(error).toBeInstanceOf(AbortedError);
    expect([error.cause, error.lastError, compensate.mock.calls]).toEqual(["shutdown", "failure 1", [["failure 1"]]]);
  });

  test("starts nothing after an abort", async () => {
    controller.abort();
    expect((await retry(unreachable, { signal, compensate: unreachable })).error).toBeInstanceOf(AbortedError);
  });

  test("keeps a success that came in spite of an abort", async () => {
    const run = (attempt) => (controller.abort(), ok(attempt.signal.aborted));
    expect(await retry(run, { signal })).toEqual(ok(true));
  });

  test("compensates once, with the last error", async () => {
    const compensate = vi.fn(() => okAsync());
    expect(await finished(retry(failing, { compensate }))).toEqual(err("failure 3"));
    expect(compensate.mock.calls).toEqual([["failure 3"]]);
  });

  test("a compensation that fails or throws hides neither error", async () => {
    const failed = await retry(failing, { attempts: 1, compensate: () => errAsync("stuck") });
    const thrown = await retry(failing, { attempts: 1, compensate: throwing("stuck") }).then(unreachable, (it) => it);
    for (const error of [failed.error, thrown]) {
      expect(error).toBeInstanceOf(CompensationError);
      expect(error.errors).toEqual(["failure 1", "stuck"]);
    }
  });
});

describe("timeout", () => {
  test("passes on what ends in time", async () => {
    expect(await timeout(() => okAsync(1), 50, { signal })).toEqual(ok(1));
    expect(await timeout(() => err("e"), 50, { signal })).toEqual(err("e"));
    await expect(timeout(throwing("bug"), 50, { signal })).rejects.toBe("bug");
  });

  test("fails late work, tells it to stop, and ignores its later rejection", async () => {
    const run = vi.fn(() => sleep(100).then(throwing("too late")));
    const { error } = await finished(timeout(run, 50, { signal }));
    expect(error).toEqual(new TimeoutError("Timed out after 50 ms."));
    expect(run.mock.calls[0][0].reason).toBe(error);
  });

  test("ends at once on an abort, and starts nothing after one", async () => {
    const run = vi.fn(() => new Promise(() => {}));
    const waiting = timeout(run, 60_000, { signal });
    controller.abort("shutdown");
    expect((await waiting).error).toMatchObject({ _tag: "AbortedError", cause: "shutdown" });
    expect(run.mock.calls[0][0].aborted).toBe(true);
    expect((await timeout(unreachable, 1, { signal })).error).toBeInstanceOf(AbortedError);
  });

  test.each([-1, NaN, Infinity, 2 ** 31, undefined])("refuses %s milliseconds", (milliseconds) => {
    expect(() => timeout(unreachable, milliseconds)).toThrow("The timeout must be a number from 0 to 2147483647");
  });
});

test("work that has already started is refused", () => {
  expect(() => retry(okAsync(1))).toThrow("retry takes a function");
  expect(() => timeout(okAsync(1), 5)).toThrow("timeout takes a function");
});

test("timed measures either side, at once or later", async () => {
  expect(timed(() => ok(1))).toEqual({ result: ok(1), duration: 0 });
  expect(await finished(timed(() => sleep(30, err("e"))))).toEqual({ result: err("e"), duration: 30 });
});
