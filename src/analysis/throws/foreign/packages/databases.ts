/** Database drivers, query builders and ORMs. */
import { givesNoPromise } from "../arguments/given.ts";
import { cannotFail, each, members, throws } from "../row.ts";
import type { Packages } from "./package.ts";

const sqlite = throws("SqliteError");

export const databases: Packages = {
  pg: { rejectsWith: ["DatabaseError", "Error"] },
  postgres: { rejectsWith: ["PostgresError", "Error"] },
  mysql2: { rejectsWith: ["Error"] },
  mongodb: { rejectsWith: ["MongoError"] },
  ioredis: { rejectsWith: ["ReplyError", "Error"] },
  kysely: { rejectsWith: ["Error"], rows: each("migrateToLatest migrateTo migrateUp migrateDown", cannotFail) },
  knex: { rejectsWith: ["Error"] },
  sequelize: { rejectsWith: ["BaseError"] },
  typeorm: { rejectsWith: ["QueryFailedError", "Error"] },
  "@prisma/client": { rejectsWith: ["Error"], generates: ["$transaction"] },
  "drizzle-orm": {
    rejectsWith: ["Error"],
    // With a synchronous SQLite driver these run the query on the spot.
    rows: each("get all run", { ...throws("Error"), only: givesNoPromise }),
  },
  "better-sqlite3": {
    rows: {
      ...members("Statement", "run get all", sqlite),
      ...members("Database", "exec", sqlite),
    },
  },
};
