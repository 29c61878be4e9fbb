import { expect, test } from "vitest";
import { err, errAsync, ok, transaction } from "./entries.ts";
import { throwing } from "./outcomes.ts";

/** The contract that database libraries share: a throw rolls back. test/ecosystem has the real ones. */
function library(onThrown = (thrown) => Promise.reject(thrown)) {
  const log = [];
  async function begin(work) {
    try {
      const value = await work("tx");
      log.push("commit");
      return value;
    } catch (thrown) {
      log.push("rollback");
      return onThrown(thrown, work);
    }
  }
  return { log, run: (work) => transaction((rollbackOnErr) => begin(rollbackOnErr(work))) };
}

test("commits a success, and rolls back a failure and returns it", async () => {
  const { log, run } = library();
  const failure = err("no funds");
  expect(await run(async (tx) => ok(tx)).map((tx) => tx.length)).toEqual(ok(2));
  expect(await run(() => failure)).toBe(failure);
  expect(await run(() => errAsync("late"))).toEqual(err("late"));
  expect(log).toEqual(["commit", "rollback", "rollback"]);
});

test("a throw stays a throw, and what is no Result is not committed", async () => {
  const { log, run } = library();
  await expect(run(throwing("bug"))).rejects.toBe("bug");
  await expect(run(async () => {})).rejects.toThrow("Expected a Result, but got Undefined.");
  expect(log).toEqual(["rollback", "rollback"]);
  expect(() => transaction(Promise.resolve())).toThrow("takes a function");
});

test.each([
  ["wraps the throw", (cause) => Promise.reject(new Error("Transaction failed", { cause }))],
  ["resolves after a rollback", () => undefined],
])("gives the failure when the library %s", async (_, onThrown) => {
  expect(await library(onThrown).run(() => err("no"))).toEqual(err("no"));
});

test("a rollback that itself fails is not hidden", async () => {
  await expect(library(throwing("connection lost")).run(() => err("no"))).rejects.toBe("connection lost");
});

test("when the library runs the callback again, the last run counts", async () => {
  const outcomes = [err("conflict"), ok(1)];
  expect(await library((_, work) => work()).run(() => outcomes.shift())).toEqual(ok(1));
});

test("a synchronous library gets a synchronous callback, with its this", () => {
  const thrown = [];
  function begin(work) {
    try {
      return work.call("db");
    } catch (signal) {
      thrown.push(signal.cause);
      throw signal;
    }
  }
  const run = (work) => transaction((rollbackOnErr) => begin(rollbackOnErr(work)));
  expect(
    run(function () {
      return ok(this);
    }),
  ).toEqual(ok("db"));
  expect([run(() => err("no")), thrown]).toEqual([err("no"), ["no"]]);
});
