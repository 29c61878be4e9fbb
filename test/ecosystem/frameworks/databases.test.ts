import { PGlite } from "@electric-sql/pglite";
import { sql as drizzleSql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/pglite";
import { Kysely, PostgresDialect, sql as kyselySql } from "kysely";
import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { compile, strictOptions } from "../../runtime/compile.ts";
import { err, ok, Result, transaction } from "../../runtime/entries.ts";
import { installedProject } from "../../support/installed.ts";
import { linked } from "../linked.ts";

const postgres = new PGlite();
await postgres.exec("create table seat (id integer unique deferrable initially deferred)");
beforeEach(() => postgres.exec("delete from seat"));
afterAll(() => postgres.close());
const seats = async () => (await postgres.query("select id from seat order by id")).rows.map(({ id }) => id);

const orm = drizzle(postgres);
const pool = { connect: async () => ({ query: (text, values) => postgres.query(text, values), release() {} }) };
const kysely = new Kysely({ dialect: new PostgresDialect({ pool }) });
const bookWithDrizzle = (tx, id) => tx.execute(drizzleSql`insert into seat values (${id})`);

describe.each([
  ["drizzle", (work) => orm.transaction(work, { isolationLevel: "serializable" }), bookWithDrizzle],
  [
    "Kysely",
    (work) => kysely.transaction().execute(work),
    (tx, id) => kyselySql`insert into seat values (${id})`.execute(tx),
  ],
])("%s", (_, begin, book) => {
  const booking = (outcome, ...ids) =>
    Result.fn(async function* (tx) {
      for (const id of ids) await book(tx, id);
      return ok(yield* outcome);
    });
  const run = (work) => transaction((rollbackOnErr) => begin(rollbackOnErr(work)));

  test("on its own commits a failure", async () => {
    expect([await begin(booking(err("declined"), 1)), await seats()]).toEqual([err("declined"), [1]]);
  });

  test("rolls back a failure and returns it, and commits a success", async () => {
    const declined = err(new Error("declined"));
    expect(await run(booking(declined, 1))).toBe(declined);
    expect([await run(booking(ok("paid"), 2)), await seats()]).toEqual([ok("paid"), [2]]);
  });

  test("a commit that fails stays a rejection", async () => {
    await expect(run(booking(ok(), 1, 1))).rejects.toThrow("duplicate key");
    expect(await seats()).toEqual([]);
  });
});

test("a savepoint's failure can be handled, and the rest committed", async () => {
  const within = (db, work) => transaction((rollbackOnErr) => db.transaction(rollbackOnErr(work)));
  const outcome = await within(orm, async (tx) => {
    await bookWithDrizzle(tx, 1);
    return within(tx, (inner) => bookWithDrizzle(inner, 2).then(() => err("taken"))).orElse(ok);
  });
  expect([outcome, await seats()]).toEqual([ok("taken"), [1]]);
});

test("Kysely's callback and outcome keep their types", () => {
  const source = `
    import type { Kysely } from "kysely";
    import { err, ok, type ResultAsync } from "resultwise";
    import { transaction } from "resultwise/flow";
    declare const db: Kysely<{ seat: { id: number } }>;
    const found = transaction((rollbackOnErr) => db.transaction().execute(rollbackOnErr(async (trx) => {
      // @ts-expect-error No such table.
      trx.selectFrom("other");
      const seat = await trx.selectFrom("seat").select("id").executeTakeFirst();
      return seat ? ok(seat.id) : err("none");
    })));
    found satisfies ResultAsync<number, "none">;
    // @ts-expect-error It can fail.
    found satisfies ResultAsync<number, never>;`;
  const files = {
    "main.mts": source,
    "tsconfig.json": { compilerOptions: { ...strictOptions, types: [], noEmit: true } },
  };
  expect(compile("typescript-7", installedProject(files, linked("kysely")))).toEqual({ status: 0, output: "" });
});
