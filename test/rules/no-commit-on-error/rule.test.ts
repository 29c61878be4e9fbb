import { noCommitOnError } from "../../../src/rules/no-commit-on-error/rule.ts";
import { testRule } from "../../support/rule-tester.ts";

// The database libraries themselves are in test/ecosystem/transactions.test.ts. Prisma's client has no package of its
// own, since it is generated, and so is known by its shape.
const header = `
  import { err, ok, type Result } from "resultwise";
  import { transaction } from "resultwise/flow";
  interface Insert { returning(): Promise<string[]>; onConflictDoNothing(): Insert }
  declare function sql(parts: TemplateStringsArray): { execute(tx: Tables): Promise<void> };
  interface Tables { query(text: string): Promise<void>; insert(): Insert; order: { create(): Promise<void>; update(): Promise<number>; findFirst(): Promise<string | null> } }
  declare const prisma: { $extends(): void; $transaction<R>(work: (tx: Tables) => Promise<R>): Promise<R> };
  declare function Transactional(): <T>(method: T, context: unknown) => T;
  declare function reserve(): Promise<Result<void, "sold out">>;
  declare const flag: boolean;
  async function find(tx: Tables) { const order = await tx.order.findFirst(); return order ? ok(order) : err("missing"); }
  async function pay(tx: Tables) { return (await tx.order.update()) ? ok() : err("gone"); }
  async function place(tx: Tables) { await tx.order.create(); return pay(tx); }
  async function move(tx: Tables): Promise<Result<void, Error>> { if (!(await tx.order.update())) throw new Error(); return ok(); }
  declare const pool: Tables;
  async function peek(tx?: Tables) { return (await (tx ?? pool).order.findFirst()) ? ok() : err("missing"); }
  async function checkThenPlace(tx: Tables) { if (flag) return err("late"); await tx.order.create(); await tx.order.create(); return ok(); }
  function Good(): { ok: true; value: 1 } | { ok: false; error: Error } { return { ok: true, value: 1 }; }
`;

const run = (code) => `await prisma.$transaction(async (tx) => { ${code} });`;
const marked = (code) => run(code).replace("$transaction", "«$&»");
const write = "await tx.order.create();";

testRule(noCommitOnError, {
  header,
  valid: [
    run(`${write} return ok();`),
    run(`${write} return (await reserve()).orThrow();`),
    run(`${write} const held = await reserve(); if (!held.ok) throw new Error(); return held;`),
    run(`if (!(await tx.order.findFirst())) return err("missing"); ${write} return ok();`),
    run(
      `if (flag) { ${write} return ok(); } const count = await tx.order.update(); if (!count) return err("gone"); return ok();`,
    ),
    `await transaction((rollbackOnErr) => prisma.$transaction(rollbackOnErr(async (tx) => { ${write} return reserve(); })));`,
    // It only reads, here or in helpers that may also run outside a transaction.
    run(`await tx.order.findFirst(); return reserve();`),
    run(`await peek(tx); const found = await peek(tx); if (!found.ok) return found; return pay(tx);`),
    run(`let done; if (flag) done = await pay(tx); else done = await pay(tx); if (!done.ok) return done; return ok();`),
    run(`return checkThenPlace(tx);`),
    run(`await pay(tx); return find(tx);`),
    run(
      `${write} const rows = await tx.insert().returning(); if (!rows || rows.length === 0) return err("none"); return ok();`,
    ),
    // PostgreSQL does not commit after a statement has failed.
    run(`${write} try { ${write} } catch { return err("refused"); } return ok();`),
    // SQL that reads or locks.
    run(
      `await sql\`select pg_advisory_xact_lock(1)\`.execute(tx); await tx.query("SELECT 1 FROM orders FOR UPDATE");
       if (flag) return err("late"); ${write} return ok();`,
    ),
    // A helper that is handed the transaction is read.
    run(`const order = await find(tx); if (!order.ok) return order; return pay(tx);`),
    run(`const paid = await pay(tx); if (!paid.ok) return paid; ${write} return ok();`),
    run(`${write} return Good();`),
    // What does not go through the handle is no part of the transaction.
    run(`await reserve(); if (flag) return err("late"); ${write} return ok();`),
    run(`try { ${write} } catch { return err("refused"); } return ok();`),
    run(`${write} const [row] = await tx.insert().returning(); return row ? ok(row) : err("no row");`),
    run(`${write} const moved = await move(tx); if (!moved.ok) return err(moved.error); return moved;`),
    `const bank = { $transaction: <R,>(work: () => R) => work() }; await bank.$transaction(reserve); await bank.$transaction(() => reserve());`,
    `class Orders { @Transactional() async place() { return ok(); } async plain() { return reserve(); } }`,
  ],
  invalid: [
    {
      code: marked(`${write} return reserve();`),
      message: `("sold out")`,
      fixes: {
        "roll-back": `await transaction((rollbackOnErr) => prisma.$transaction(rollbackOnErr(async (tx) => { ${write} return reserve(); })));`,
      },
    },
    marked(`for (const _ of [1, 2]) { if (flag) return err("late"); ${write} } return ok();`),
    marked(`${write} const count = await tx.order.update(); if (!count) return err("gone"); return ok();`),
    marked(
      `await tx.query("with gone as (delete from orders) select 1"); if (flag) return err("late"); ${write} return ok();`,
    ),
    marked(`return place(tx);`),
    marked(`${write} try { await reserve(); } catch { return err("refused"); } return ok();`),
    marked(`const db = flag ? tx : pool; await db.order.create(); return reserve();`),
    marked(
      `${write} const [row] = await tx.insert().onConflictDoNothing().returning(); return row ? ok(row) : err("taken");`,
    ),
    marked(`await pay(tx); const order = await find(tx); if (!order.ok) return order; ${write} return ok();`),
    marked(`const placed = await place(tx); if (!placed.ok) return placed; return ok();`),
    `const work = async (tx: Tables) => { ${write} return reserve(); }; await prisma.«$transaction»(work);`,
    {
      code: marked(`${write} return flag ? { ok: false as const, error: 1 } : { ok: true as const, value: 1 };`),
      fixes: {},
    },
    { code: `void prisma.«$transaction»(async () => reserve()).catch(() => {});`, fixes: {} },
    {
      code: `let db: typeof prisma | undefined; if (flag) db = prisma; if (db) await db.«$transaction»(async () => reserve());`,
      fixes: {},
    },
    { code: `class Orders { «@Transactional()» async place() { return reserve(); } }`, messageId: "method", fixes: {} },
  ],
});
