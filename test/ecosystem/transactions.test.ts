import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { applyEdits } from "../../src/edits/edit.ts";
import { writeFiles } from "../support/folder.ts";
import { installedProject, resultwise } from "../support/installed.ts";
import { linked } from "./linked.ts";

const setup = `
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { drizzle } from "drizzle-orm/pglite";
import knexFor from "knex";
import { Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import { err, type Result } from "resultwise";
import { DataSource } from "typeorm";

export const lite = new PGlite();
await lite.exec("create table orders (via text)");
const server = new PGLiteSocketServer({ db: lite, host: "127.0.0.1", port: 0, maxConnections: 10 });
await server.start();
const port = Number(server.getServerConn().split(":").at(-1));
const connection = { host: "127.0.0.1", port, user: "postgres", password: "made-up", database: "postgres" };

export const db = drizzle({ client: lite });
export const kysely = new Kysely<{ orders: { via: string } }>({ dialect: new PostgresDialect({ pool: new pg.Pool(connection) }) });
export const knex = knexFor({ client: "pg", connection });
export const source = await new DataSource({ type: "postgres", ...connection, username: connection.user }).initialize();
export const reserve = async (): Promise<Result<void, "sold out">> => err("sold out");
`;

const committing = `
import { sql } from "drizzle-orm";
import { db, knex, kysely, lite, reserve, source } from "./setup.js";

const outcomes = [
  await db.transaction(async (tx) => { await tx.execute(sql\`insert into orders values ('drizzle')\`); return reserve(); }),
  await kysely.transaction().execute(async (tx) => { await tx.insertInto("orders").values({ via: "kysely" }).execute(); return reserve(); }),
  await knex.transaction(async (tx) => { await tx("orders").insert({ via: "knex" }); return reserve(); }),
  await source.transaction(async (tx) => { await tx.query("insert into orders values ('typeorm')"); return reserve(); }),
  await lite.transaction(async (tx) => { await tx.exec("insert into orders values ('pglite')"); return reserve(); }),
];
const { rows } = await lite.query<{ via: string }>("select via from orders");
console.log(JSON.stringify({ errors: outcomes.map((each) => each.ok || each.error), stored: rows.map(({ via }) => via) }));
process.exit(0);
`;

/** Each line that ends in a comment gets that rule's finding, with no suggestion that returns the error. */
const rollingBack = `
import { ok, type Result } from "resultwise";
import { db, knex, reserve } from "./setup.js";
type Reserved = Result<void, "sold out">;

export const unwrapped = () => db.transaction(async (): Promise<Reserved> => {
  (await reserve()).orThrow();
  (await reserve()).unwrap(); // no-unchecked-unwrap
  await reserve(); // no-floating-result
  JSON.parse(Date());
  return ok();
});
export const byHand = () => knex.transaction(async (tx) => {
  const held = await reserve();
  if (!held.ok) { await tx.rollback(); return held; }
  return ok();
});
export const rolledBack = () => db.transaction(async (tx): Promise<Reserved> => {
  const held = await reserve();
  if (!held.ok) tx.rollback();
  return ok();
});
async function helper(): Promise<Result<void, "sold out" | Error>> {
  (await reserve()).orThrow(); // no-throw-in-result
  return ok();
}
export const throughHelper = () => db.transaction(() => helper()); // no-commit-on-error
const atomically = <T,>(work: () => Promise<T>) => db.transaction(() => work());
export const wrapped = () => atomically(async () => reserve()).then(console.log); // no-commit-on-error
const carefully = (work: () => Promise<Reserved>) => db.transaction(async () => (await work()).orThrow());
export const guarded = () => carefully(async () => reserve());
type Tx = Parameters<Parameters<typeof db.transaction>[0]>[0];
declare const scoped: <T>(work: (tx: Tx) => Promise<T>) => Promise<T>;
async function step({ tx }: { tx: Tx }): Promise<Reserved> {
  await tx.execute("select 1");
  return ok();
}
export const throughItsType = () => scoped((tx) => step({ tx }));
export async function promising(): Promise<Result<number, never>> {
  return await db.transaction(async () => ok(1)); // wrap-throwing-call
}
`;

let folder, report;
const findingsIn = (name) => report.find(({ filePath }) => filePath.endsWith(name)).messages;

beforeAll(() => {
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", skipLibCheck: true, types: ["node"] };
  const libraries = ["@electric-sql/pglite", "@electric-sql/pglite-socket", "drizzle-orm", "knex", "kysely", "typeorm"];
  folder = installedProject(
    {
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions },
      "setup.ts": setup,
      "committing.ts": committing,
      "rolling-back.ts": rollingBack,
    },
    { typescript: "typescript-7", ...linked(...libraries, "pg", "@types/pg", "@types/node") },
  );
  report = JSON.parse(resultwise(folder, ["check", "--format", "json"]).stdout);
});

it("reports the transactions that commit on an error, and its suggestion makes each roll back", () => {
  const findings = findingsIn("committing.ts");
  expect(findings.map(({ ruleId }) => ruleId)).toEqual(Array(5).fill("resultwise/no-commit-on-error"));

  // One suggestion spans the import and its own line, so each line is taken from the text that its suggestion gives.
  const fixedBy = ({ suggestions: [{ fix }] }) =>
    applyEdits(committing, [{ start: fix.range[0], end: fix.range[1], text: fix.text }]).split("\n");
  const lines = fixedBy(findings[0]);
  for (const finding of findings) lines[finding.line] = fixedBy(finding)[finding.line];
  writeFiles(folder, { "fixed.ts": lines.join("\n") });

  const node = (...given) => {
    const { stdout, stderr } = spawnSync(process.execPath, given, { cwd: folder, encoding: "utf8" });
    return stdout + stderr;
  };
  expect(node(join(folder, "node_modules/typescript/bin/tsc"))).toBe("");
  const errors = Array(5).fill("sold out");
  expect(JSON.parse(node("committing.js"))).toEqual({
    errors,
    stored: ["drizzle", "kysely", "knex", "typeorm", "pglite"],
  });
  expect(JSON.parse(node("fixed.js"))).toEqual({ errors, stored: [] });
});

it("leaves a throw that rolls back alone, and offers no fix that would commit", () => {
  const findings = findingsIn("rolling-back.ts");
  const expected = rollingBack.split("\n").flatMap((line, index) => {
    const rule = / \/\/ ([\w-]+)$/.exec(line)?.[1];
    return rule ? [`${index + 1} resultwise/${rule}`] : [];
  });
  expect(findings.map(({ line, ruleId }) => `${line} ${ruleId}`)).toEqual(expected);
  const offered = findings
    .filter(({ ruleId }) => ruleId !== "resultwise/wrap-throwing-call")
    .flatMap(({ suggestions = [] }) => suggestions.map(({ desc }) => desc));
  expect(offered).not.toEqual([]);
  expect(offered.filter((title) => /Propagate|Return/.test(title))).toEqual([]);
});
