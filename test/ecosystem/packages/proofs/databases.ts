import { each } from "./each.ts";

/** The outline of what `prisma generate` writes into a project, whose command would download an engine. */
export const generatedClient = {
  "generated/client.d.ts": `
    import * as runtime from "@prisma/client/runtime/client";
    import $Utils = runtime.Types.Utils;
    import $Public = runtime.Types.Public;
    export type PrismaPromise<T> = $Public.PrismaPromise<T>;
    export interface Prisma__PetClient<T> extends PrismaPromise<T> {
      readonly [Symbol.toStringTag]: "PrismaPromise";
      then<A = T, B = never>(ok?: (value: T) => A | PromiseLike<A>, no?: (reason: any) => B | PromiseLike<B>): $Utils.JsPromise<A | B>;
    }
    export class PrismaClient {
      constructor(options: object);
      pet: { findMany(): PrismaPromise<object[]>; findFirst(): Prisma__PetClient<object | null> };
      $transaction<R>(work: (client: PrismaClient) => $Utils.JsPromise<R>): $Utils.JsPromise<R>;
    }`,
  "generated/client.js": `
    import { getPrismaClient } from "@prisma/client/runtime/client";
    import * as compiler from "@prisma/client/runtime/query_compiler_bg.postgresql.mjs";
    import { wasm } from "@prisma/client/runtime/query_compiler_bg.postgresql.wasm-base64.mjs";
    export const PrismaClient = getPrismaClient({
      clientVersion: "6", dirname: "/", relativePath: "", relativeEnvPaths: {}, activeProvider: "postgresql",
      datasourceNames: ["db"], inlineDatasources: { db: { url: { value: "postgres://127.0.0.1:1" } } },
      generator: { config: { engineType: "client" }, previewFeatures: [] },
      inlineSchema: 'datasource db {\\n provider = "postgresql"\\n url = "postgres://127.0.0.1:1"\\n}\\nmodel Pet {\\n id Int @id\\n}',
      runtimeDataModel: { models: { Pet: { fields: [{ name: "id", kind: "scalar", type: "Int" }] } }, enums: {}, types: {} },
      compilerWasm: {
        getRuntime: async () => compiler,
        getQueryCompilerWasmModule: async () => new WebAssembly.Module(Buffer.from(wasm, "base64")),
      },
    });`,
};

export const databases = {
  pg: {
    header: `import pg from "pg";`,
    expected: [`new pg.Pool(login).query("select 1")`, "new pg.Client({ ...login, port: ports.postgres }).connect()"],
  },
  postgres: {
    header: `import postgres from "postgres"; const at = (port: number) => postgres({ ...login, port });`,
    expected: ["at(ports.postgres)`select 1`", "at(ports.closed).begin(async () => 1)"],
  },
  sequelize: {
    header: `import { Sequelize } from "sequelize"; import pg from "pg";
      const db = new Sequelize({ ...login, username: login.user, dialect: "postgres", dialectModule: pg, logging: false });`,
    expected: [`db.define("pet", {}).findAll()`, "db.transaction(async () => 1)"],
  },
  mysql2: {
    header: `import mysql from "mysql2/promise";`,
    expected: ["mysql.createConnection(login)", `mysql.createPool(login).query("select 1")`],
  },
  mongodb: {
    header: `import { MongoClient } from "mongodb";
      const client = () => new MongoClient("mongodb://made-up:made-up@127.0.0.1:" + ports.closed, { serverSelectionTimeoutMS: 20 });`,
    expected: ["client().connect()", `client().db("a").collection("b").find().toArray()`],
    safe: [`client().db("a").collection("b").find()`],
  },
  ioredis: {
    header: `import { Redis } from "ioredis";
      const settings = { host: "127.0.0.1", lazyConnect: true, enableReadyCheck: false, disableClientInfo: true, retryStrategy: () => null };
      const at = (port: number) => new Redis({ ...settings, port }).on("error", () => {});`,
    expected: each("redis closed", `at(ports._).get("a")`),
  },
  kysely: {
    header: `import { Kysely, Migrator, PostgresDialect, sql } from "kysely"; import pg from "pg";
      const db = new Kysely<{ pets: { id: number } }>({ dialect: new PostgresDialect({ pool: new pg.Pool(login) }) });
      const migrator = new Migrator({ db, provider: { getMigrations: async () => ({}) } });`,
    expected: [
      `db.selectFrom("pets").selectAll().execute()`,
      "sql`select 1`.execute(db)",
      "db.transaction().execute(async () => 1)",
    ],
    safe: [
      `db.selectFrom("pets").selectAll()`,
      ...each("migrateToLatest migrateUp migrateDown", "migrator._()"),
      `migrator.migrateTo("a")`,
    ],
  },
  knex: {
    header: `import knex from "knex"; const db = knex({ client: "pg", connection: login, log: { warn() {} } });
      export const cleanUp = () => db.destroy();`,
    expected: [`db("pets")`, `db("pets").where({ id: 1 }).first()`, `db.raw("select 1")`],
    safe: [`db("pets").where({ id: 1 }).toQuery()`],
  },
  typeorm: {
    header: `import { DataSource } from "typeorm"; import initSqlJs from "sql.js";
      const source = await new DataSource({ type: "sqljs", driver: initSqlJs }).initialize();`,
    expected: [`source.query("select * from pets")`, `source.createQueryBuilder().from("pets", "p").getRawMany()`],
  },
  "@prisma/client": {
    header: `import { PrismaClient } from "./generated/client.js"; import pg from "pg";
      const query = () => new pg.Pool(login).query("select 1");
      const connection = { provider: "postgres", adapterName: "pg", queryRaw: query, startTransaction: query };
      const prisma = new PrismaClient({ adapter: { ...connection, connect: async () => connection } });`,
    expected: [...each("findMany findFirst", "prisma.pet._()"), "prisma.$transaction(async () => 1)"],
  },
  "drizzle-orm": {
    header: `import { drizzle } from "drizzle-orm/node-postgres"; import { integer, pgTable } from "drizzle-orm/pg-core";
      import { drizzle as embedded } from "drizzle-orm/sql-js"; import { drizzle as remote } from "drizzle-orm/sqlite-proxy";
      import * as lite from "drizzle-orm/sqlite-core"; import initSqlJs from "sql.js";
      const pets = pgTable("pets", { id: integer() }), toys = lite.sqliteTable("toys", { id: lite.integer() });
      const db = drizzle({ connection: login, schema: { pets } }), local = embedded(new (await initSqlJs()).Database());
      const proxied = remote(() => Promise.reject(new Error()));`,
    expected: [
      "db.select().from(pets).limit(1)",
      "db.insert(pets).values({ id: 1 }).returning()",
      "db.query.pets.findMany()",
      "Promise.all([1, db.update(pets).set({ id: 1 }).where(undefined)])",
      ...each("get all run", "local.select().from(toys)._()"),
      "proxied.select().from(toys).all()",
    ],
    safe: ["db.select().from(pets).limit(1).toSQL()"],
  },
  "better-sqlite3": {
    // No release for Node 20 installs without a script, so its types are laid over libsql, a port of the same API.
    header: `import type { Database } from "better-sqlite3"; import Libsql from "libsql";
      const db = new Libsql(":memory:") as unknown as Database;
      const overflow = db.prepare("select abs(-9223372036854775807 - 1)");`,
    expected: [...each("run get all", "overflow._()"), "db.exec(text)"],
  },
};
