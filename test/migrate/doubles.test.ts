import { beforeAll, describe, expect, it } from "vitest";
import { sourceProject } from "../support/project.ts";
import { migrated } from "./migrated.ts";

const mocks = `
interface Mock<F extends (...args: any[]) => any> {
  (...args: Parameters<F>): ReturnType<F>;
  mock: { calls: unknown[]; results: unknown[] };
  mockResolvedValue(value: Awaited<ReturnType<F>>): this;
  mockResolvedValueOnce(value: Awaited<ReturnType<F>>): this;
  mockRejectedValue(error: unknown): this;
  mockRejectedValueOnce(error: unknown): this;
  mockReturnValue(value: ReturnType<F>): this;
  mockImplementation(run: F): this;
}
declare const vi: {
  spyOn<T, K extends keyof T>(object: T, key: K): Mock<Extract<T[K], (...args: any[]) => any>>;
  fn(run?: (...args: any[]) => any): Mock<(...args: any[]) => any>;
  strict: { fn(): Omit<Mock<() => never>, "mockImplementation"> & { mockImplementation(run: () => unknown): unknown } };
  mocked<F extends (...args: any[]) => any>(fn: F): Mock<F>;
  mock(path: string): void;
};
declare function expect(value: unknown): { toHaveBeenCalled(): void; toHaveReturnedWith(value: unknown): void; rejects: any };
declare const pending: Promise<string>;`;

const source = `export class Missing extends Error {}
export class Users {
  async find(id: string): Promise<string> {
    if (!id) throw new Missing();
    return id;
  }
}
export const users = new Users();
await users.find("a");
export async function nameOf(id: string): Promise<string> {
  try {
    return await users.find(id);
  } catch (error) {
    if (error instanceof Missing) return "guest";
    throw error;
  }
}`;

const spy = `vi.spyOn(users, "find")`;

/** Each is a test's code, and what it becomes. Without that, the method stays. */
const cases = [
  [`${spy}.mockResolvedValue("a");`, `${spy}.mockResolvedValue(ok("a"));`],
  [
    `const spy = ${spy}; spy.mockResolvedValueOnce("a"); expect(spy).toHaveBeenCalled();`,
    `spy.mockResolvedValueOnce(ok("a"));`,
  ],
  [`vi.mocked(users.find).mockReturnValue(Promise.resolve("a"));`, `(Promise.resolve(ok("a")));`],
  [`${spy}.mockReturnValue(pending);`, `(pending.then((value) => ok(value)));`],
  [`${spy}.mockImplementation(async (id): Promise<string> => id);`, `(async (id) => ok(id));`],
  [
    `${spy}.mockImplementation((id) => (id ? Promise.resolve(id) : Promise.reject()));`,
    `Promise.resolve(ok(id)) : Promise.reject()`,
  ],
  [`const double: Users = { async find(id) { return id; } };`, `{ return ok(id); }`],
  [`void { provide: Users, useValue: { find: vi.fn() } };`, `vi.fn().mockResolvedValue(ok(undefined))`],
  [
    `void { provide: Users, useValue: { find: vi.strict.fn() } };`,
    `fn().mockImplementation(async () => ok(undefined))`,
  ],
  [`users.find = vi.fn().mockResolvedValue("a");`, `users.find = vi.fn().mockResolvedValue(ok("a"));`],
  [
    `const fake = { find: vi.fn() }; void { provide: Users, useValue: fake }; fake.find.mockResolvedValueOnce("a");`,
    `mockResolvedValue(ok(undefined)) }; void { provide: Users, useValue: fake }; fake.find.mockResolvedValueOnce(ok("a"));`,
  ],
  [
    `const fake = { find: vi.fn() }; void (fake as unknown as Users); fake.find.mockResolvedValue("a");`,
    `fake.find.mockResolvedValue(ok("a"));`,
  ],
  [`void ({ users: { find: vi.fn() } } as unknown as { users: Users });`, `find: vi.fn().mockResolvedValue(ok(`],
  [`const fake = { find: vi.fn() }; void { provide: Users, useValue: fake }; void [fake];`],
  [`const fake = { find: vi.fn() }; void { provide: Users, useValue: fake }; fake.find("a");`],
  [`void { find: vi.fn(), open: vi.fn(), close: vi.fn() }; ${spy}.mockResolvedValue("a");`, `find: vi.fn(), open`],
  [`expect(${spy}).toHaveReturnedWith(pending);`],
  [`void ${spy}.mock.results;`],
  [`void [${spy}];`],
  [`void { find: vi.fn() };`],
  [`vi.mock("./users.ts");`],
];

describe.each(["7", "6"])("a test's double on TypeScript %s", (version) => {
  const rejection = `${spy}.mockRejectedValue(new Error());`;
  const tests = [...cases.map(([code]) => code), rejection];
  const rows = `[\n${"    { size: 1 },\n".repeat(6)}  ]`;
  const listing = {
    "list.ts": `import { Missing } from "./0/users.ts";
export class Shelf { async listRows(n: number) { if (n) throw new Missing(); return [{ size: n }]; } }
await new Shelf().listRows(1);`,
    "list.test.ts": `import { Shelf } from "./list.ts";\n{\n  vi.spyOn(new Shelf(), "listRows").mockResolvedValue(${rows});\n}\n`,
  };
  listing["mocked.test.ts"] =
    `vi.mock("fs");\nimport { Shelf } from "./list.ts";\nvi.spyOn(new Shelf(), "listRows").mockResolvedValue([]);\n`;
  listing["till.ts"] = `import { Missing } from "./0/users.ts";
export class Bank { async charge(n: number) { if (n) throw new Missing(); return n; } }
export const bank = new Bank();
export async function pay(n: number) { return await bank.charge(n); }
await pay(1);`;
  const paying = (setUp) => `{
  vi.spyOn(bank, "charge").${setUp}(new Missing());
  await expect(pay(1)).rejects.toThrow(Missing);
}`;
  listing["till.test.ts"] = `import { Missing } from "./0/users.ts";
import { bank, pay } from "./till.ts";
${paying("mockRejectedValue")}
${paying("mockRejectedValueOnce")}\n`;
  let folder, migration;
  const textOf = (index, name) => migration.texts.get(`${folder}/${index}/${name}.ts`);
  beforeAll(async () => {
    const files = tests.flatMap((code, index) => [
      [`${index}/users.ts`, source.replaceAll("find", `find${index}`)],
      [
        `${index}/users.test.ts`,
        `import { Users, users } from "./users.ts";\n${code.replaceAll("find", `find${index}`)}\n`,
      ],
    ]);
    folder = sourceProject({ "mocks.d.ts": mocks, ...listing, ...Object.fromEntries(files) });
    migration = await migrated(folder, version, { functions: true });
    expect(migration.program.errors(migration.own)).toEqual([]);
  }, 240_000);

  it.each(cases.map(([code, expected], index) => [code, expected, index]))("%s", (_code, expected, index) => {
    const isConverted = migration.converted.some(({ name }) => name === `find${index}`);
    expect(isConverted).toBe(expected !== undefined);
    if (expected) expect(textOf(index, "users.test").replaceAll(`find${index}`, "find")).toContain(expected);
    else expect(textOf(index, "users.test")).toBeUndefined();
  });

  it("gives a long fixture a constant", () => {
    expect(migration.texts.get(`${folder}/list.test.ts`)).toContain(
      `const rows = ${rows};\n  vi.spyOn(new Shelf(), "listRows").mockResolvedValue(ok(rows));`,
    );
  });

  it("imports among the imports that follow a module's mock", () => {
    expect(migration.texts.get(`${folder}/mocked.test.ts`)).toMatch(/^vi.mock\("fs"\);\nimport { ok }/);
  });

  it("leaves a test as it is if only a double that rejects can fail it", () => {
    const text = migration.texts.get(`${folder}/till.test.ts`);
    expect(text).toContain(paying("mockRejectedValue"));
    expect(text).not.toContain(paying("mockRejectedValueOnce"));
  });

  it("keeps a catch clause only if it may throw", () => {
    expect(textOf(0, "users")).not.toContain("catch");
    expect(textOf(cases.length, "users")).toContain("catch (error)");
  });
});
