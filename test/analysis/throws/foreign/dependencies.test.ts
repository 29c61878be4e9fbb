import { testVerdicts } from "./verdicts.ts";

const files = {
  "node_modules/vendor/package.json": { name: "vendor", types: "index.d.ts" },
  "node_modules/vendor/index.d.ts": `
    /** @throws {DecodeError | LimitError} on bad input */
    export function decode(text: string): string;
    /**
     * Sends it.
     * @throws {@link net.SendError} if the line is down
     */
    export function send(): Promise<void>;
    /** @throws if it feels like it */
    export function moody(): void;
    /** @throws {never} */
    export function calm(): void;
    /** Unlike the others, has no \`@throws\` tag. */
    export function plain(): void;
    /** @throws KeyError if there is no fallback */
    export function pick(key: string): string;
    /** Gives the fallback. */
    export function pick(key: string, fallback: string): string;
    /** @throws {TypeError} If \`size\` is not a number */
    export function resize(size: number): void;
    /** @throws {ExitError} */
    export function spawn(options?: { reject: boolean }): void;
    export class Socket { /** @throws {AddressError} */ constructor(); close(): Promise<void> }
    /** @throws {NoSuchKey} */
    export class GetCommand { constructor() }

    export function load(key: string): Promise<string>;
    export function settled(): Promise<{ ok: true; value: 1 } | { ok: false; error: string }>;
    export function paired(): Promise<{ data: 1; error: null } | { data: null; error: Error }>;
    export function judged(): Promise<{ isOk(): boolean }>;
    export function rendered(): string | Promise<string>;
    export interface Onward { (): Promise<void> }
    export function untyped(): any;
    export function locked<T>(work: () => T | Promise<T>): Promise<T>;
    export function visit(each: () => void): Promise<number>;
    export function sleep(milliseconds: number): Promise<void>;
    export function remove(id: number): Promise<void>;
    export interface Query extends PromiseLike<string[]> { where(text: string): Query; toText(): string }
    export function select(): Query;
    export interface Client { (path: string): Promise<string> }
    export function connect(): Client;
    export type Next = () => Promise<void>;
  `,
  "built/index.d.ts": `export function fromWorkspace(): Promise<void>;`,
  "own.ts": `
    export interface Store {
      /** @throws {QuotaError} when full */ put(): void;
      /** @throws when it is gone */ take(): void;
      /** @throws {RangeError} */ at(): void;
      get(): Promise<string>;
    }
    /** @throws {QuotaError} */
    export const stale = () => 1;
  `,
};

const setup = {
  header: `
    import { fromWorkspace } from "./built/index.js";
    import { stale, type Store } from "./own.ts";
    import { ok, type Result, ResultAsync } from "resultwise";
    import * as vendor from "vendor";
    /** @throws {QuotaError} */ declare const returned: () => Result<1, QuotaError>;
    /** @throws {OtherError} */ declare const besides: () => Result<1, QuotaError>;
    class QuotaError extends Error {}
    const client = vendor.connect(), read = () => JSON.parse(String(Date.now()));
  `,
  parameters: "text: string, store: Store, next: vendor.Next, given: vendor.Client, work: () => Promise<void>",
  files,
};

testVerdicts(setup, {
  "a tag": {
    expected: [
      ["vendor.decode(text)", "throws DecodeError, throws LimitError"],
      ["await vendor.send()", "rejects SendError"],
      ["vendor.pick(text)", "throws KeyError"],
      ["new vendor.Socket()", "throws AddressError"],
      "store.put()",
      "store.take()",
      "besides()",
    ],
    defect: [
      "vendor.resize(text.length)",
      ["vendor.moody()", "throws"],
      "store.at()",
      "stale()",
      "vendor.spawn({ reject: true })",
      `vendor.decode("a")`,
    ],
    safe: [
      "vendor.calm(); vendor.plain()",
      `vendor.pick(text, "fallback")`,
      "vendor.spawn({ reject: false })",
      "new vendor.GetCommand()",
      "returned()",
    ],
  },
  "a dependency's promise": {
    expected: [
      ["await vendor.load(text)", "rejects"],
      "return vendor.load(text)",
      "const pending = vendor.load(text); await Promise.all([pending])",
      "await vendor.load(text).then(String)",
      "await ResultAsync.from(vendor.load(text).then(ok))",
      "await vendor.select().where(text)",
      "await client(text)",
      "await given(text)",
      "await vendor.visit(() => {})",
      "await vendor.remove(1)",
      ["await vendor.locked(read)", "throws SyntaxError"],
    ],
    defect: ["await (null! as vendor.Socket).close()"],
    safe: [
      "void vendor.load(text)",
      "await vendor.load(text).catch(() => null)",
      "return vendor.select().where(text).toText()",
      "const query = vendor.select(); return query.toText()",
      "await vendor.settled()",
      "await vendor.paired()",
      "await vendor.judged()",
      "await vendor.rendered()",
      "await (({ next }: { next: vendor.Onward }) => next())(null!)",
      "await (({ ack }: { ack: vendor.Next }) => ack())(null!)",
      "await vendor.untyped()",
      "await vendor.locked(() => text)",
      "await vendor.sleep(1)",
      "await next()",
      "await work()",
      "await store.get()",
      "await fromWorkspace()",
    ],
  },
});

testVerdicts(
  { ...setup, file: "cases.test.ts", versions: ["7"] },
  { "in a test": { defect: ["await vendor.load(text)", "JSON.parse(text)"] } },
);
