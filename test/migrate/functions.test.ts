import { describe, expect, it } from "vitest";
import { analyse } from "../../src/analysis/results/analysis.ts";
import { parseSettings } from "../../src/analysis/results/settings.ts";
import { planProject } from "../../src/migrate/plan.ts";
import { openProgram, sourceProject } from "../support/project.ts";
import { migrated, testMigration } from "./migrated.ts";

const files = {
  "globals.d.ts": `
    declare function load(key?: string): Promise<string>;
    declare function work(...values: unknown[]): void;
    declare function route(handler: (id: string) => unknown): void;
    declare function pipe(sink: import("stream-like").Sink): void;
  `,
  "errors.ts": ["Forbidden", "Invalid", "NotFound", "Upstream"]
    .map((name) => `export class ${name} extends Error { readonly kind = "${name}"; }`)
    .join("\n"),
  "store.ts": `
    import { NotFound } from "./errors.ts";
    export async function stays(id: string): Promise<string> {
      if (!id) throw new NotFound(id);
      return id;
    }
    work(stays);
  `,
  "node_modules/stream-like/index.d.ts": "export interface Sink { write(text: string): void }",
};

testMigration("errors that travel", {
  files,
  functions: true,
  versions: ["7", "5.4"],
  cases: [
    [
      "an empty arm gets a written type, a shorthand reads the value, and a private receiver stays in place",
      `
      import { NotFound } from "./errors.ts";
      function sizeOf(id: string): number {
        if (!id) throw new NotFound(id);
        return id.length;
      }
      class Report {
        private lines: unknown[] = [];
        addLine(id: string): void {
          const size = id ? sizeOf(id) : null;
          this.lines.push({ size }, sizeOf("b"));
        }
      }
      new Report().addLine("a");`,
      `
      import { NotFound } from "./errors.ts";
      function sizeOf(id: string): Result<number, NotFound> {
        if (!id) return err(new NotFound(id));
        return ok(id.length);
      }
      class Report {
        private lines: unknown[] = [];
        addLine(id: string): Result<void, NotFound> {
          const size = id ? sizeOf(id) : ok<null>(null);
          if (!size.ok) return size;
          const sizeOfResult = sizeOf("b");
          if (!sizeOfResult.ok) return sizeOfResult;
          this.lines.push({ size: size.value }, sizeOfResult.value);
          return ok();
        }
      }
      new Report().addLine("a").orThrow();`,
    ],
    [
      "a step that ends a branch of the last if is returned",
      `
      import { NotFound } from "./errors.ts";
      async function erase(id: string): Promise<void> {
        if (!id) throw new NotFound(id);
      }
      async function eraseOne(id: string): Promise<void> {
        if (id) {
          await erase(id);
        } else await erase("last");
      }
      async function eraseSome(ids: string[]): Promise<void> {
        if (ids.length > 1) {
          for (const id of ids) {
            await eraseOne(id);
          }
        } else if (ids.length > 0) {
          await eraseOne("");
        }
      }
      await eraseSome([]);`,
      `
      import { NotFound } from "./errors.ts";
      async function erase(id: string): Promise<Result<void, NotFound>> {
        if (!id) return err(new NotFound(id));
        return ok();
      }
      async function eraseOne(id: string): Promise<Result<void, NotFound>> {
        if (id) {
          return await erase(id);
        } else return await erase("last");
      }
      async function eraseSome(ids: string[]): Promise<Result<void, NotFound>> {
        if (ids.length > 1) {
          for (const id of ids) {
            const eraseOneResult = await eraseOne(id);
            if (!eraseOneResult.ok) return eraseOneResult;
          }
        } else if (ids.length > 0) {
          return await eraseOne("");
        }
        return ok();
      }
      (await eraseSome([])).orThrow();`,
    ],
    [
      "a callee goes on throwing where its bridge would lie inside a wrapper",
      `
      import { NotFound } from "./errors.ts";
      export async function fetchOne(id: string): Promise<string> {
        if (!id) throw new NotFound(id);
        return id;
      }
      async function fetchAll(ids: string[]): Promise<string[]> {
        return await Promise.all(ids.map((id) => fetchOne(id)));
      }
      route((id) => fetchAll([id]));
      route(async (id) => work(await fetchOne(id)));`,
      `
      import { NotFound } from "./errors.ts";
      export async function fetchOne(id: string): Promise<string> {
        if (!id) throw new NotFound(id);
        return id;
      }
      async function fetchAll(ids: string[]): Promise<Result<string[], NotFound>> {
        return await Result.tryAsync(Promise.all(ids.map((id) => fetchOne(id))), catching(NotFound));
      }
      route((id) => fetchAll([id]).then((result) => result.orThrow()));
      route(async (id) => work(await fetchOne(id)));`,
    ],
    [
      "the caller stays instead where that leaves more functions typed",
      `
      import { NotFound } from "./errors.ts";
      function checkKey(id: string): void {
        if (!id) throw new NotFound(id);
      }
      export async function readOne(id: string): Promise<void> {
        checkKey(id);
      }
      async function readAll(ids: string[]): Promise<void> {
        await Promise.all(ids.map(async (id) => await readOne(id)));
      }
      route((id) => readAll([id]));
      route(async (id) => await readOne(id));`,
      `
      import { NotFound } from "./errors.ts";
      function checkKey(id: string): Result<void, NotFound> {
        if (!id) return err(new NotFound(id));
        return ok();
      }
      export async function readOne(id: string): Promise<Result<void, NotFound>> {
        return checkKey(id);
      }
      async function readAll(ids: string[]): Promise<void> {
        await Promise.all(ids.map(async (id) => (await readOne(id)).orThrow()));
      }
      route((id) => readAll([id]));
      route(async (id) => (await readOne(id)).orThrow());`,
    ],
    [
      "a promise that is dropped still rejects",
      `
      import { NotFound } from "./errors.ts";
      async function visit(id: string): Promise<void> {
        if (!id) throw new NotFound(id);
      }
      route(async (id) => work(await visit(id)));
      route(async (id) => work(await visit(id)));
      route((id) => {
        visit(id);
      });`,
      `
      import { NotFound } from "./errors.ts";
      async function visit(id: string): Promise<Result<void, NotFound>> {
        if (!id) return err(new NotFound(id));
        return ok();
      }
      route(async (id) => work((await visit(id)).orThrow()));
      route(async (id) => work((await visit(id)).orThrow()));
      route((id) => {
        ResultAsync.from(visit(id)).orThrow();
      });`,
    ],
    [
      "a class that is injected as its own base is no stand-in for another",
      `
      import { NotFound } from "./errors.ts";
      abstract class Gateway { abstract cardOf(id: string): string }
      class Bank extends Gateway { readonly bank = true; cardOf(id: string): string { return id; } }
      work({ provide: Gateway, useClass: Bank });
      class Wallet { private owner = ""; cardOf(id: number): number { if (!id) throw new NotFound(this.owner); return id; } }
      new Wallet().cardOf(1);`,
      `
      import { NotFound } from "./errors.ts";
      abstract class Gateway { abstract cardOf(id: string): string }
      class Bank extends Gateway { readonly bank = true; cardOf(id: string): string { return id; } }
      work({ provide: Gateway, useClass: Bank });
      class Wallet { private owner = ""; cardOf(id: number): Result<number, NotFound> { if (!id) return err(new NotFound(this.owner)); return ok(id); } }
      new Wallet().cardOf(1).orThrow();`,
    ],
    [
      "a long call that is assigned or returned gets a constant, and a new import is spaced like the others",
      `
      import {NotFound} from "./errors.ts";
      async function findName(id: string): Promise<string> {
        if (!id) throw new NotFound(id);
        return id;
      }
      let name = "";
      route(async (id) => {
        name = await findName(
          id,
        );
        const other =
          await findName(name);
        return findName(
          other,
        );
      });`,
      `
      import {err, ok, type Result} from "resultwise";
      import {NotFound} from "./errors.ts";
      async function findName(id: string): Promise<Result<string, NotFound>> {
        if (!id) return err(new NotFound(id));
        return ok(id);
      }
      let name = "";
      route(async (id) => {
        const nameResult = await findName(
          id,
        );
        name = nameResult.orThrow();
        const otherResult = await findName(name);
        const other =
          otherResult.orThrow();
        const result = await findName(
          other,
        );
        return result.orThrow();
      });`,
    ],
    [
      "a last wrapper that gives nothing is returned, and a long call keeps the clause that returns its error",
      `
      import { NotFound, Upstream } from "./errors.ts";
      async function touch(id: string): Promise<void> {
        if (!id) throw new NotFound(id);
      }
      work(touch);
      async function renew(id: string): Promise<void> {
        try {
          await load(
            id,
          );
        } catch (cause) {
          throw new Upstream(id, { cause });
        }
        await touch(id);
      }
      await renew("a");`,
      `
      import { NotFound, Upstream } from "./errors.ts";
      async function touch(id: string): Promise<void> {
        if (!id) throw new NotFound(id);
      }
      work(touch);
      async function renew(id: string): Promise<Result<void, NotFound | Upstream>> {
        try {
          await load(
            id,
          );
        } catch (cause) {
          return err(new Upstream(id, { cause }));
        }
        return await Result.tryAsync(touch(id), catching(NotFound));
      }
      (await renew("a")).orThrow();`,
    ],
    [
      "an error travels through a caller with no throw of its own, up to the entry",
      `
      import { Forbidden, NotFound } from "./errors.ts";
      async function find(id: string): Promise<string> {
        const name = await load(id);
        if (!name) throw new NotFound(id);
        return name;
      }
      function requireOwner(name: string, user: string): void {
        if (name !== user) throw new Forbidden(user);
      }
      async function read(id: string, user: string): Promise<string> {
        const name = await find(id);
        requireOwner(name, user);
        return name;
      }
      work(await read("a", "b"));`,
      `
      import { Forbidden, NotFound } from "./errors.ts";
      async function find(id: string): Promise<Result<string, NotFound>> {
        const name = await load(id);
        if (!name) return err(new NotFound(id));
        return ok(name);
      }
      function requireOwner(name: string, user: string): Result<void, Forbidden> {
        if (name !== user) return err(new Forbidden(user));
        return ok();
      }
      async function read(id: string, user: string): Promise<Result<string, Forbidden | NotFound>> {
        const name = await find(id);
        if (!name.ok) return name;
        const owner = requireOwner(name.value, user);
        if (!owner.ok) return owner;
        return name;
      }
      work((await read("a", "b")).orThrow());`,
    ],
    [
      "a defect stays a throw",
      `
      import { Invalid } from "./errors.ts";
      function half(n: number) {
        if (n < 0) throw new RangeError("negative");
        if (n % 2 !== 0) throw new Invalid("odd");
        return n / 2;
      }
      work(half(4));`,
      `
      import { Invalid } from "./errors.ts";
      function half(n: number): Result<number, Invalid> {
        if (n < 0) throw new RangeError("negative");
        if (n % 2 !== 0) return err(new Invalid("odd"));
        return ok(n / 2);
      }
      work(half(4).orThrow());`,
    ],
    [
      "a ternary of calls is a tail call",
      `
      import { NotFound } from "./errors.ts";
      function find(id: string): string {
        if (!id) throw new NotFound(id);
        return id;
      }
      function lookUp(key: string): string {
        return key === "me" ? "ada" : find(key);
      }
      work(lookUp("a"));`,
      `
      import { NotFound } from "./errors.ts";
      function find(id: string): Result<string, NotFound> {
        if (!id) return err(new NotFound(id));
        return ok(id);
      }
      function lookUp(key: string): Result<string, NotFound> {
        return key === "me" ? ok("ada") : find(key);
      }
      work(lookUp("a").orThrow());`,
    ],
    [
      "a last call that gives nothing is returned",
      `
      import { Invalid } from "./errors.ts";
      function checkName(name: string): void {
        if (!name) throw new Invalid("name");
      }
      function checkUser(name: string, age: number): void {
        if (age < 0) throw new Invalid("age");
        checkName(name);
      }
      checkUser("", 1);`,
      `
      import { Invalid } from "./errors.ts";
      function checkName(name: string): Result<void, Invalid> {
        if (!name) return err(new Invalid("name"));
        return ok();
      }
      function checkUser(name: string, age: number): Result<void, Invalid> {
        if (age < 0) return err(new Invalid("age"));
        return checkName(name);
      }
      checkUser("", 1).orThrow();`,
    ],
    [
      "an assignment, and an argument whose neighbour runs first",
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<string> {
        const name = await load(id);
        if (!name) throw new NotFound(id);
        return name;
      }
      async function greet(id: string): Promise<void> {
        let name = "guest";
        if (id) name = await find(id);
        work(await load(), await find(name));
      }
      await greet("a");`,
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<Result<string, NotFound>> {
        const name = await load(id);
        if (!name) return err(new NotFound(id));
        return ok(name);
      }
      async function greet(id: string): Promise<Result<void, NotFound>> {
        let name = "guest";
        if (id) {
          const nameResult = await find(id);
          if (!nameResult.ok) return nameResult;
          name = nameResult.value;
        }
        const loaded = await load();
        const findResult = await find(name);
        if (!findResult.ok) return findResult;
        work(loaded, findResult.value);
        return ok();
      }
      (await greet("a")).orThrow();`,
    ],
    [
      "a synchronous run of steps becomes yield*",
      `
      import { Invalid } from "./errors.ts";
      function checkName(name: string): void {
        if (!name) throw new Invalid("name");
      }
      function register(first: string, middle: string, last: string): string {
        checkName(first);
        checkName(middle);
        checkName(last);
        return first;
      }
      register("a", "b", "c");`,
      `
      import { Invalid } from "./errors.ts";
      function checkName(name: string): Result<void, Invalid> {
        if (!name) return err(new Invalid("name"));
        return ok();
      }
      function register(first: string, middle: string, last: string): Result<string, Invalid> {
        return Result.gen(function* () {
          yield* checkName(first);
          yield* checkName(middle);
          yield* checkName(last);
          return ok(first);
        });
      }
      register("a", "b", "c").orThrow();`,
    ],
    [
      "recursion",
      `
      import { Invalid } from "./errors.ts";
      function depth(n: number): number {
        if (n > 9) throw new Invalid("deep");
        if (n === 0) return 0;
        const below = depth(n - 1);
        return below + 1;
      }
      depth(3);`,
      `
      import { Invalid } from "./errors.ts";
      function depth(n: number): Result<number, Invalid> {
        if (n > 9) return err(new Invalid("deep"));
        if (n === 0) return ok(0);
        const below = depth(n - 1);
        if (!below.ok) return below;
        return ok(below.value + 1);
      }
      depth(3).orThrow();`,
    ],
    [
      "an injected interface changes with all its implementations",
      `
      import { NotFound } from "./errors.ts";
      interface Shelf {
        take(id: string): string;
      }
      class Empty implements Shelf {
        take(id: string): string {
          throw new NotFound(id);
        }
      }
      class Endless implements Shelf {
        take(id: string): string {
          return id;
        }
      }
      class Library {
        constructor(private readonly shelf: Shelf) {}
        lend(id: string): number {
          return this.shelf.take(id).length;
        }
      }
      new Library(work.length > 0 ? new Empty() : new Endless()).lend("a");`,
      `
      import { NotFound } from "./errors.ts";
      interface Shelf {
        take(id: string): Result<string, NotFound>;
      }
      class Empty implements Shelf {
        take(id: string): Result<string, NotFound> {
          return err(new NotFound(id));
        }
      }
      class Endless implements Shelf {
        take(id: string): Result<string, NotFound> {
          return ok(id);
        }
      }
      class Library {
        constructor(private readonly shelf: Shelf) {}
        lend(id: string): Result<number, NotFound> {
          const takeResult = this.shelf.take(id);
          if (!takeResult.ok) return takeResult;
          return ok(takeResult.value.length);
        }
      }
      new Library(work.length > 0 ? new Empty() : new Endless()).lend("a").orThrow();`,
    ],
    [
      "a string that only equals a method's name",
      `
      import { NotFound } from "./errors.ts";
      class Users {
        findUser(id: number): string {
          if (id !== 1) throw new NotFound("findUser");
          return "ada";
        }
      }
      new Users().findUser(2);`,
      `
      import { NotFound } from "./errors.ts";
      class Users {
        findUser(id: number): Result<string, NotFound> {
          if (id !== 1) return err(new NotFound("findUser"));
          return ok("ada");
        }
      }
      new Users().findUser(2).orThrow();`,
    ],
    [
      "a framework's callback gets one bridge",
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<string> {
        const name = await load(id);
        if (!name) throw new NotFound(id);
        return name;
      }
      route(async (id) => {
        work(await find(id));
      });`,
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<Result<string, NotFound>> {
        const name = await load(id);
        if (!name) return err(new NotFound(id));
        return ok(name);
      }
      route(async (id) => {
        work((await find(id)).orThrow());
      });`,
    ],
    [
      "a returned promise is awaited, in a file without semicolons",
      `
      import { NotFound } from './errors.ts'
      async function find(key: string): Promise<string> {
        if (!key) throw new NotFound('empty')
        return load(key)
      }
      route(async () => {
        work((await find('a')).length)
        await find('b')
        return find('c')
      })`,
      `
      import { NotFound } from './errors.ts'
      async function find(key: string): Promise<Result<string, NotFound>> {
        if (!key) return err(new NotFound('empty'))
        return ok(await load(key))
      }
      route(async () => {
        work((await find('a')).orThrow().length)
        const result = await find('b')
        result.orThrow()
        return (await find('c')).orThrow()
      })`,
    ],
    [
      "a caller that returned a Result propagates, unless its own caller relies on the throw",
      `
      import { ok, type Result } from "resultwise";
      import { Invalid } from "./errors.ts";
      function checkName(name: string): void {
        if (!name) throw new Invalid("name");
      }
      function seen(name: string): Result<string, never> {
        checkName(name);
        return ok(name);
      }
      function dropped(name: string): Result<string, never> {
        checkName(name);
        return ok(name);
      }
      work(seen("a"));
      dropped("a");`,
      `
      import { Invalid } from "./errors.ts";
      function checkName(name: string): Result<void, Invalid> {
        if (!name) return err(new Invalid("name"));
        return ok();
      }
      function seen(name: string): Result<string, Invalid> {
        const nameCheck = checkName(name);
        if (!nameCheck.ok) return nameCheck;
        return ok(name);
      }
      function dropped(name: string): Result<string, never> {
        checkName(name).orThrow();
        return ok(name);
      }
      work(seen("a"));
      dropped("a");`,
    ],
    [
      "a throws tag becomes part of returns",
      `
      import { Invalid, NotFound } from "./errors.ts";
      /**
       * @returns The id
       * @throws NotFound if it is empty
       * @throws {Invalid} - The id is too long
       * @throws {TypeError} by mistake
       */
      function find(id: string): string {
        if (!id) throw new NotFound(id);
        if (id.length > 9) throw new Invalid(id);
        return id;
      }
      find("a");`,
      `
      import { Invalid, NotFound } from "./errors.ts";
      /**
       * @returns The id
       *   Fails with NotFound if it is empty
       *   Fails with Invalid: The id is too long
       * @throws {TypeError} by mistake
       */
      function find(id: string): Result<string, Invalid | NotFound> {
        if (!id) return err(new NotFound(id));
        if (id.length > 9) return err(new Invalid(id));
        return ok(id);
      }
      find("a").orThrow();`,
    ],
    [
      "a long value is named, and a comment stops saying that a call throws",
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<string> {
        if (!id) throw new NotFound(id);
        return id;
      }
      async function getSizes(id: string): Promise<number[]> {
        // Throws an error if there is none
        await find(id);
        return [id].map((each) => {
          work(each);
          return each.length;
        });
      }
      await getSizes("a");`,
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<Result<string, NotFound>> {
        if (!id) return err(new NotFound(id));
        return ok(id);
      }
      async function getSizes(id: string): Promise<Result<number[], NotFound>> {
        // Returns an error if there is none
        const found = await find(id);
        if (!found.ok) return found;
        const sizes = [id].map((each) => {
          work(each);
          return each.length;
        });
        return ok(sizes);
      }
      (await getSizes("a")).orThrow();`,
    ],
    [
      "bridges that are long or nested get constants",
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<string> {
        if (!id) throw new NotFound(id);
        return id;
      }
      route(async (id) => {
        const name = await find(
          id,
        );
        work(await find(await find(name)));
      });`,
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<Result<string, NotFound>> {
        if (!id) return err(new NotFound(id));
        return ok(id);
      }
      route(async (id) => {
        const nameResult = await find(
          id,
        );
        const name = nameResult.orThrow();
        const found = (await find(name)).orThrow();
        const value = (await find(found)).orThrow();
        work(value);
      });`,
    ],
    [
      "a Result that is returned at once is not tested, and a type read off the signature keeps its meaning",
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<string> {
        if (!id) throw new NotFound(id);
        return id;
      }
      type Name = Awaited<ReturnType<typeof find>>;
      async function first(): Promise<Name> {
        const name = await find("a");
        return name;
      }
      await first();`,
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<Result<string, NotFound>> {
        if (!id) return err(new NotFound(id));
        return ok(id);
      }
      type Name = ValueOf<ReturnType<typeof find>>;
      async function first(): Promise<Result<Name, NotFound>> {
        const name = await find("a");
        return name;
      }
      (await first()).orThrow();`,
    ],
    [
      "a class that is returned is not thrown where the types rule it out",
      `
      import { NotFound } from "./errors.ts";
      function size(kind: "a" | "b"): number {
        if (kind === "a") throw new NotFound(kind);
        if (kind === "b") return 1;
        throw new NotFound(kind);
      }
      size("a");`,
      `
      import { NotFound } from "./errors.ts";
      function size(kind: "a" | "b"): Result<number, NotFound> {
        if (kind === "a") return err(new NotFound(kind));
        if (kind === "b") return ok(1);
        return err(new NotFound(kind));
      }
      size("a").orThrow();`,
    ],
    [
      "Promise.all still rejects at the first failure, and the error is typed from there",
      `
      import { NotFound } from "./errors.ts";
      import { stays } from "./store.ts";
      async function count(ids: string[]): Promise<number> {
        const names = await Promise.all(ids.map((id) => stays(id)));
        return names.length;
      }
      async function visit(ids: string[]): Promise<void[]> {
        return Promise.all(
          ids.map(async (id) => {
            work(await stays(id));
          }),
        );
      }
      await count([]);
      await visit([]);`,
      `
      import { NotFound } from "./errors.ts";
      import { stays } from "./store.ts";
      async function count(ids: string[]): Promise<Result<number, NotFound>> {
        const names = await Result.tryAsync(Promise.all(ids.map((id) => stays(id))), catching(NotFound));
        if (!names.ok) return names;
        return ok(names.value.length);
      }
      async function visit(ids: string[]): Promise<Result<void[], NotFound>> {
        const pending = Promise.all(
          ids.map(async (id) => {
            work(await stays(id));
          }),
        );
        return Result.tryAsync(pending, catching(NotFound));
      }
      (await count([])).orThrow();
      (await visit([])).orThrow();`,
    ],
    [
      "a case gets braces for its constant",
      `
      import { NotFound } from "./errors.ts";
      function find(id: string): string {
        if (!id) throw new NotFound(id);
        return id;
      }
      function run(command: string): void {
        switch (command) {
          case "show":
            work(find(command));
            break;
        }
      }
      run("a");`,
      `
      import { NotFound } from "./errors.ts";
      function find(id: string): Result<string, NotFound> {
        if (!id) return err(new NotFound(id));
        return ok(id);
      }
      function run(command: string): Result<void, NotFound> {
        switch (command) {
          case "show": {
            const findResult = find(command);
            if (!findResult.ok) return findResult;
            work(findResult.value);
            break;
          }
        }
        return ok();
      }
      run("a").orThrow();`,
    ],
    [
      "a generic class loses the arguments that have no name, beside a generic type and data with the method's name",
      `
      class Rejected<Details> extends Error { details?: Details; }
      interface Queue<Item> { enrol(item: Item): void; size: number }
      class Club {
        members = [{ action: "enrol" }];
        enrol<Name>(name: Name): void {
          if (!String(name)) throw new Rejected<Name>();
        }
      }
      function join(): void {
        new Club().enrol("ada");
      }
      join();
      export {};`,
      `
      class Rejected<Details> extends Error { details?: Details; }
      interface Queue<Item> { enrol(item: Item): void; size: number }
      class Club {
        members = [{ action: "enrol" }];
        enrol<Name>(name: Name): Result<void, Rejected<Name>> {
          if (!String(name)) return err(new Rejected<Name>());
          return ok();
        }
      }
      function join(): Result<void, Rejected<unknown>> {
        return new Club().enrol("ada");
      }
      join().orThrow();
      export {};`,
    ],
    [
      "a local called err makes room",
      `
      import { Invalid } from "./errors.ts";
      function parse(text: string): void {
        const err = text.trim();
        if (err) throw new Invalid(err);
      }
      parse("a");`,
      `
      import { Invalid } from "./errors.ts";
      function parse(text: string): Result<void, Invalid> {
        const error = text.trim();
        if (error) return err(new Invalid(error));
        return ok();
      }
      parse("a").orThrow();`,
    ],
  ],
});

testMigration("catch clauses", {
  files,
  functions: true,
  versions: ["7", "5.4"],
  cases: [
    [
      "a catch that picks a class becomes a branch",
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<string> {
        const name = await load(id);
        if (!name) throw new NotFound(id);
        return name;
      }
      export async function title(id: string): Promise<string> {
        try {
          const name = await find(id);
          return name.trim();
        } catch (error) {
          if (error instanceof NotFound) return "untitled";
          throw error;
        }
      }`,
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<Result<string, NotFound>> {
        const name = await load(id);
        if (!name) return err(new NotFound(id));
        return ok(name);
      }
      export async function title(id: string): Promise<string> {
        const name = await find(id);
        return name.ok ? name.value.trim() : "untitled";
      }`,
    ],
    [
      "a step gets a branch although other calls still need the arm that picks its class",
      `
      import { NotFound } from "./errors.ts";
      import { stays } from "./store.ts";
      function measure(text: string): number {
        if (!text) throw new NotFound(text);
        return text.length;
      }
      async function lengthOf(id: string): Promise<number> {
        try {
          const text = await stays(id);
          const length = measure(text);
          return length + 1;
        } catch (error) {
          if (error instanceof NotFound) throw error;
          return 0;
        }
      }
      await lengthOf("a");`,
      `
      import { NotFound } from "./errors.ts";
      import { stays } from "./store.ts";
      function measure(text: string): Result<number, NotFound> {
        if (!text) return err(new NotFound(text));
        return ok(text.length);
      }
      async function lengthOf(id: string): Promise<Result<number, NotFound>> {
        try {
          const text = await stays(id);
          const length = measure(text);
          if (!length.ok) return length;
          return ok(length.value + 1);
        } catch (error) {
          if (error instanceof NotFound) return err(error);
          return ok(0);
        }
      }
      (await lengthOf("a")).orThrow();`,
    ],
    [
      "a value of type any may be a promise, whose rejection stays out of the clause",
      `
      import { Upstream } from "./errors.ts";
      async function rateIn(rates: any): Promise<number> {
        try {
          work(await load());
          return rates.usd;
        } catch {
          throw new Upstream();
        }
      }
      await rateIn({});`,
      `
      import { Upstream } from "./errors.ts";
      async function rateIn(rates: any): Promise<Result<number, Upstream>> {
        try {
          work(await load());
          return Promise.resolve(rates.usd).then((value) => ok(value));
        } catch {
          return err(new Upstream());
        }
      }
      (await rateIn({})).orThrow();`,
    ],
    [
      "a fallback becomes unwrapOr",
      `
      import { NotFound } from "./errors.ts";
      function find(id: string): string {
        if (!id) throw new NotFound(id);
        return id;
      }
      export function nameOf(id: string): string {
        try {
          return find(id);
        } catch {
          return "guest";
        }
      }`,
      `
      import { NotFound } from "./errors.ts";
      function find(id: string): Result<string, NotFound> {
        if (!id) return err(new NotFound(id));
        return ok(id);
      }
      export function nameOf(id: string): string {
        return find(id).unwrapOr("guest");
      }`,
    ],
    [
      "the classes that a catch does not pick travel on",
      `
      import { Forbidden, NotFound } from "./errors.ts";
      function find(id: string): string {
        if (!id) throw new NotFound(id);
        return id;
      }
      function open(id: string): string {
        if (id === "root") throw new Forbidden(id);
        return find(id);
      }
      function size(id: string): number {
        try {
          return open(id).length;
        } catch (error) {
          if (error instanceof NotFound) return 0;
          throw error;
        }
      }
      size("a");`,
      `
      import { Forbidden, NotFound } from "./errors.ts";
      function find(id: string): Result<string, NotFound> {
        if (!id) return err(new NotFound(id));
        return ok(id);
      }
      function open(id: string): Result<string, Forbidden | NotFound> {
        if (id === "root") return err(new Forbidden(id));
        return find(id);
      }
      function size(id: string): Result<number, Forbidden> {
        const openResult = open(id);
        if (!openResult.ok) {
          if (openResult.error instanceof NotFound) return ok(0);
          return err(openResult.error);
        }
        return ok(openResult.value.length);
      }
      size("a").orThrow();`,
    ],
    [
      "a catch that wraps becomes the mapper",
      `
      import { Upstream } from "./errors.ts";
      async function fetchName(id: string): Promise<string> {
        try {
          return await load(id);
        } catch (cause) {
          throw new Upstream("db", { cause });
        }
      }
      await fetchName("a");`,
      `
      import { Upstream } from "./errors.ts";
      async function fetchName(id: string): Promise<Result<string, Upstream>> {
        return Result.tryAsync(
          () => load(id),
          (cause) => new Upstream("db", { cause }),
        );
      }
      (await fetchName("a")).orThrow();`,
    ],
    [
      "a mapper's Result is returned where the block gives nothing",
      `
      import { Upstream } from "./errors.ts";
      async function warm(id: string): Promise<void> {
        try {
          await load(id);
          work(id);
        } catch (cause) {
          throw new Upstream("db", { cause });
        }
      }
      await warm("a");`,
      `
      import { Upstream } from "./errors.ts";
      async function warm(id: string): Promise<Result<void, Upstream>> {
        return Result.tryAsync(
          async () => {
            await load(id);
            work(id);
          },
          (cause) => new Upstream("db", { cause }),
        );
      }
      (await warm("a")).orThrow();`,
    ],
    [
      "so does a promise's catch",
      `
      import { Upstream } from "./errors.ts";
      async function fetchSize(id: string): Promise<number> {
        const name = await load(id).catch((cause) => {
          throw new Upstream("db", { cause });
        });
        return name.length;
      }
      await fetchSize("a");`,
      `
      import { Upstream } from "./errors.ts";
      async function fetchSize(id: string): Promise<Result<number, Upstream>> {
        const name = await Result.tryAsync(load(id), (cause) => new Upstream("db", { cause }));
        if (!name.ok) return name;
        return ok(name.value.length);
      }
      (await fetchSize("a")).orThrow();`,
    ],
    [
      "in a boundary, the arms that picked a class become branches",
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<string> {
        const name = await load(id);
        if (!name) throw new NotFound(id);
        return name;
      }
      route(async (id) => {
        try {
          const name = await find(id);
          work(name);
          work(await load());
        } catch (error) {
          if (error instanceof NotFound) return 404;
          return 500;
        }
      });`,
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<Result<string, NotFound>> {
        const name = await load(id);
        if (!name) return err(new NotFound(id));
        return ok(name);
      }
      route(async (id) => {
        try {
          const name = await find(id);
          if (!name.ok) return 404;
          work(name.value);
          work(await load());
        } catch {
          return 500;
        }
      });`,
    ],
    [
      "a short clean-up is done for the step too",
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<string> {
        if (!id) throw new NotFound(id);
        return id;
      }
      async function size(id: string): Promise<number> {
        try {
          const name = await find(id);
          work(name);
          return name.length;
        } catch (error) {
          work("failed");
          throw error;
        }
      }
      await size("a");`,
      `
      import { NotFound } from "./errors.ts";
      async function find(id: string): Promise<Result<string, NotFound>> {
        if (!id) return err(new NotFound(id));
        return ok(id);
      }
      async function size(id: string): Promise<Result<number, NotFound>> {
        try {
          const name = await find(id);
          if (!name.ok) {
            work("failed");
            return name;
          }
          work(name.value);
          return ok(name.value.length);
        } catch (error) {
          work("failed");
          throw error;
        }
      }
      (await size("a")).orThrow();`,
    ],
    [
      "any other clause returns the class where it threw it again, and a returned promise stays outside it",
      `
      import { NotFound } from "./errors.ts";
      async function fetchName(id: string): Promise<string> {
        try {
          if (!(await load(id))) throw new NotFound(id);
          return load(id);
        } catch (err) {
          await load("undo");
          throw err;
        }
      }
      await fetchName("a");`,
      `
      import { NotFound } from "./errors.ts";
      async function fetchName(id: string): Promise<Result<string, NotFound>> {
        try {
          if (!(await load(id))) throw new NotFound(id);
          return load(id).then((value) => ok(value));
        } catch (error) {
          await load("undo");
          if (error instanceof NotFound) return err(error);
          throw error;
        }
      }
      (await fetchName("a")).orThrow();`,
    ],
    [
      "catching gives the type where other code may throw the class",
      `
      import { NotFound } from "./errors.ts";
      async function fetchName(get: () => Promise<string>): Promise<string> {
        const name = await get();
        if (!name) throw new NotFound("no name");
        return name;
      }
      export async function nameOrGuest(get: () => Promise<string>): Promise<string> {
        try {
          return await fetchName(get);
        } catch (error) {
          if (error instanceof NotFound) return "guest";
          throw error;
        }
      }`,
      `
      import { NotFound } from "./errors.ts";
      async function fetchName(get: () => Promise<string>): Promise<string> {
        const name = await get();
        if (!name) throw new NotFound("no name");
        return name;
      }
      export async function nameOrGuest(get: () => Promise<string>): Promise<string> {
        return Result.tryAsync(
          () => fetchName(get),
          catching(NotFound),
        ).unwrapOr("guest");
      }`,
    ],
  ],
});

testMigration("functions in a project that uses neverthrow", {
  files,
  functions: true,
  cases: [
    [
      "match is the bridge",
      `
      import { ok } from "neverthrow";
      import { Invalid } from "./errors.ts";
      function checkName(name: string): void {
        if (!name) throw new Invalid("name");
      }
      function size(name: string): number {
        checkName(name);
        return name.length;
      }
      work(size("a"));`,
      `
      import { err, ok, type Result } from "neverthrow";
      import { Invalid } from "./errors.ts";
      function checkName(name: string): Result<void, Invalid> {
        if (!name) return err(new Invalid("name"));
        return ok(undefined);
      }
      function size(name: string): Result<number, Invalid> {
        const nameCheck = checkName(name);
        if (nameCheck.isErr()) return err(nameCheck.error);
        return ok(name.length);
      }
      work(size("a").match((value) => value, (error) => { throw error; }));`,
    ],
  ],
});

const fault = "class Fault extends Error {}";
const body = "{ if (n < 0) throw new Fault(); }";
const skipped = (reason, title, code) => [`${reason}: ${title}`, `${fault} ${code}`, { skipped: reason }];
const unlisted = (title, code) => [title, code, { skipped: [] }];

testMigration("functions that stay", {
  files,
  functions: true,
  cases: [
    skipped("used-as-value", "a callback", `function f(n: number) ${body} [1].forEach(f);`),
    skipped("used-as-value", "a shorthand", `function f(n: number) ${body} work({ f });`),
    skipped("used-as-value", "typeof", `function f(n: number) ${body} type T = typeof f;`),
    skipped("used-as-value", "a default export", `export default function f(n: number) ${body} f(1);`),
    skipped("used-as-value", "exported as default", `function f(n: number) ${body} f(1); export { f as default };`),
    skipped("used-as-value", "by name", `class A { private byName(n: number) ${body} } new A()["byName"](1);`),
    skipped(
      "member",
      "fits an interface",
      `class A { c(n: number) ${body} } const i: { c(n: number): void } = new A();`,
    ),
    skipped("member", "fits a dependency's type", `class A { write(n: any) ${body} } new A().write(1); pipe(new A());`),
    skipped(
      "called-by-dependency",
      "implements its type",
      `type Sink = import("stream-like").Sink; class A implements Sink { write(n: any) ${body} }`,
    ),
    skipped("assertion", "a type guard", `function f(n: number): n is 1 { ${body} return true; }`),
    skipped("fixed-signature", "overloads", `function f(n: 1): void; function f(n: number) ${body}`),
    skipped("fixed-signature", "a declared type", `const f: (n: number) => void = (n) => ${body};`),
    skipped("generator", "yields", `function* f(n: number) ${body}`),
    skipped("always-throws", "never", `function f(): never { throw new Fault(); }`),
    skipped("returns-promise", "not async", `function f(n: number) { if (n) throw new Fault(); return load(); }`),
    skipped("disposes", "using", `function f(n: number, d: Disposable) { using r = d; ${body} }`),
    skipped(
      "open-switch",
      "no default",
      `function f(n: 1 | 2) { switch (n) { case 1: return 1; case 2: throw new Fault(); } }`,
    ),
    skipped("uncalled", "an export", `export function uncalled(n: number) ${body}`),
    skipped(
      "only-bridges",
      "a constructor calls it",
      `function f(n: number) ${body} class A { constructor() { f(1); } }`,
    ),
    skipped("named-to-throw", "a suffix", `function findOrThrow(n: number) ${body} findOrThrow(1);`),
    skipped(
      "used-as-value",
      "a computed name",
      `class A { listed(n: number) ${body} } const row = { name: "listed" } as const; new A()[row.name](1);`,
    ),
    skipped(
      "member",
      "fits a generic interface",
      `class A { fitting(n: number) ${body} } new A().fitting(1); interface I<T> { fitting(n: T): void }`,
    ),
    skipped("always-throws", "whatever its type", `function f(): number { throw new Fault(); } f();`),
    skipped("only-bridges", "its promise floats", `async function f(n: number) ${body} route(() => { f(1); });`),
    skipped(
      "wrapped",
      "in Result.try",
      `import { Result } from "resultwise"; function f(n: number) ${body} f(1); work(Result.try(() => f(2)));`,
    ),
    [
      "a private helper of a transaction",
      `${fault} declare const db: { $extends: unknown; $transaction(run: () => Promise<void>): Promise<void> };
      function f(n: number) ${body} await db.$transaction(async () => { work(); f(1); }); export {};`,
      { skipped: "transaction" },
    ],
    [
      "a method that only its own file calls, in a transaction",
      `${fault} declare const db: { $extends: unknown; $transaction(run: () => Promise<void>): Promise<void> };
      export class A { inner(n: number) ${body} } await db.$transaction(async () => { new A().inner(1); });`,
      { skipped: "transaction" },
    ],
    [
      "a wrapped function that opens a transaction, and its helper",
      `import { Result } from "resultwise"; ${fault}
      declare const db: { $extends: unknown; $transaction(run: () => Promise<void>): Promise<void> };
      function f(n: number) ${body} async function g() { f(2); await db.$transaction(async () => { f(1); }); }
      work(await Result.tryAsync(g()));`,
      { skipped: ["transaction", "transaction"] },
    ],
    [
      "a private helper of a function that stays",
      `${fault} function f(n: number) ${body} export function entry() { f(1); }`,
      { skipped: ["only-bridges", "uncalled"] },
    ],
    [
      "a function that would be mostly wrappers",
      `${fault} function f(n: number) ${body} work(f); function g(n: number) { f(1); f(2); f(3); f(4); ${body} } g(1);`,
      { skipped: ["used-as-value", "still-throws"] },
    ],
    unlisted("a defect", `function f(n: number) { if (n < 0) throw new RangeError("negative"); } f(1);`),
    unlisted(
      "a plain Error that only a tag calls expected",
      `/** @throws Error */ function f(n: number) { if (n < 0) throw new Error(); } f(1);`,
    ),
    unlisted("an assertion", `${fault} function f(n: number): asserts n is 1 ${body} f(1);`),
    unlisted("a value of unknown type", `function f(e: unknown) { if (e) throw e; } f(1);`),
    unlisted("a thrown symbol", `const stop = Symbol(); function f(n: number) { if (n) throw stop; } f(1);`),
    unlisted("a thrown promise", `function f(n: number) { if (n) throw load(); } f(1);`),
    unlisted(
      "unreachable code",
      `${fault} function f(n: 1) { switch (n) { case 1: return 1; default: throw new Fault(); } } f(1);`,
    ),
  ],
});

describe("callers in other files", () => {
  const thrower = (name) => `${fault}\nexport function ${name}(n: number) ${body}\n`;
  const names = ["renamed", "published", "spaced", "tested", "built", "lazy", "mocked", "whole", "far"];
  const project = {
    "package.json": { name: "app", type: "module", exports: { ".": "./dist/index.js" } },
    ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, `${thrower(name)}${name}(1);\n`])),
    "src/index.ts": `export * from "./published.ts"; export * as space from "./spaced.ts";`,
    "src/route.ts": thrower("route"),
    "src/route.test.ts": `import { route } from "./route.ts"; route(1);`,
    "src/barrel.ts": `export { renamed as other } from "./renamed.ts";`,
    "src/user.ts": [
      `import { other as third } from "./barrel.ts";`,
      `import * as barrel from "./barrel.ts";`,
      `import * as whole from "./whole.ts";`,
      `declare const vi: { mock(path: string): void };`,
      `third(1); barrel.other(2);`,
      `Object.values(whole); void import("./lazy.ts"); vi.mock("./mocked.js");`,
    ].join("\n"),
    "src/elsewhere/user.ts": `import { far } from "../far.ts"; far(1);`,
    "dist/user.js": `import { renamed } from "./renamed.js"; renamed(1);`,
    "test/a.test.js": `import { tested } from "../src/tested.js"; const { built } = require("../dist/built.js");`,
  };

  it.each(["7", "6"])("changes all that it can see, and leaves the rest alone, on TypeScript %s", async (version) => {
    const folder = sourceProject(project);
    const selects = (path) => !path.includes("elsewhere");
    const { skipped, converted, texts, bridges } = await migrated(folder, version, { functions: true, selects });
    expect(converted.map(({ name }) => name)).toEqual(["renamed"]);
    expect(texts.get(`${folder}/src/user.ts`)).toContain("third(1).orThrow(); barrel.other(2).orThrow();");
    expect(bridges).toHaveLength(3);
    expect(Object.fromEntries(skipped.map(({ name, reason }) => [name, reason]))).toEqual({
      published: "public-api",
      spaced: "public-api",
      tested: "outside-importer",
      built: "outside-importer",
      lazy: "used-as-value",
      mocked: "used-as-value",
      whole: "used-as-value",
      far: "outside-paths",
      route: "uncalled",
    });
  });
});

it("drops a rewrite whose error shows only in another file", async () => {
  const folder = sourceProject({
    "a.ts": [
      `export function leaks(o: { n?: number }) { if (!o.n) return 0; try { return o.n; } catch { throw 1; } }`,
      `export function fine() { try { return JSON.parse(""); } catch { return 0; } }`,
    ].join("\n"),
    "b.ts": `import { leaks } from "./a.ts"; export const n: number = leaks({}); export const old: string = 1;
try { JSON.parse(""); } catch {}`,
  });
  const { converted, skipped } = await migrated(folder, "7", { all: true });
  expect(converted).toMatchObject([{ path: `${folder}/a.ts`, line: 2 }, { path: `${folder}/b.ts` }]);
  expect(skipped).toMatchObject([{ line: 1, reason: "type-error" }]);
});

it("knows an old error again, whether or not the compiler still adds a spelling hint to it", async () => {
  const folder = sourceProject({
    "a.ts": `export {}; ${Array.from({ length: 10 }, (_, index) => `missing${index};`).join(" ")}`,
    "b.ts": `${fault} function half(n: number) { if (n % 2) throw new Fault(); return n / 2; }
export const response = half(2), other = respons;`,
  });
  const program = await openProgram(folder, "6");
  expect(program.errors([`${folder}/a.ts`, `${folder}/b.ts`]).at(-1).message).toBe("Cannot find name 'respons'.");
  const { converted } = planProject(analyse(program, parseSettings({}, "")), [`${folder}/b.ts`], { functions: true });
  expect(converted).toMatchObject([{ name: "half" }]);
});

it("imports a class as a value only where its module can run early", async () => {
  const errors = (from) => `import { prefix } from "${from}"; export class Fault extends Error { name = prefix; }`;
  const app = (folder) => ({
    [`${folder}/find.ts`]: `import { Fault } from "./errors.ts"; export function find(n: number) ${body} [1].map(find);`,
    [`${folder}/user.ts`]: `import { find } from "./find.ts"; class Own extends Error {}
function own(n: number) { find(1); if (n) throw new Own(); } own(1);`,
  });
  const folder = sourceProject({
    "quiet.ts": `export const prefix = "a";`,
    "busy.ts": `export const prefix = String(Date.now());`,
    "a/errors.ts": errors("../quiet.ts"),
    "b/errors.ts": errors("../busy.ts"),
    ...app("a"),
    ...app("b"),
  });
  const { texts } = await migrated(folder, "7", { functions: true });
  expect(texts.get(`${folder}/a/user.ts`)).toContain("catching(Fault)");
  expect(texts.get(`${folder}/b/user.ts`)).toBeUndefined();
});

it("ends a new import's path as the file does, or else as the project's sources do", async () => {
  const folder = sourceProject({
    "a.d.ts": `import type { Fault } from "./errors.js"; import type { find } from "./find.js"; import type {} from "./own.js";`,
    "errors.ts": "export class Fault extends Error {}",
    "find.ts": `import { Fault } from "./errors";\nexport function find(n: number) ${body}`,
    "own.ts": `import { find } from "./find.ts";\nfunction own() { find(1); }\nown();`,
    "port.ts": "export interface Port { open(n: number): void }",
    "adapter.ts": `import { find } from "./find"; import type { Port } from "./port";
class Adapter implements Port { open(n: number) { find(n); } }
new Adapter().open(1);`,
  });
  const { texts } = await migrated(folder, "7", { functions: true });
  expect(texts.get(`${folder}/own.ts`)).toContain(`import type { Fault } from "./errors.ts";`);
  expect(texts.get(`${folder}/port.ts`)).toContain(`import type { Fault } from "./errors";`);
});
