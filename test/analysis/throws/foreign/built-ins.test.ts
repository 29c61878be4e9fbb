import { testVerdicts } from "./verdicts.ts";

/** Statements that are separated by `; `, as cases of their own. */
const each = (statements) => statements.split("; ");

testVerdicts(
  {
    header: `
      import { execFile } from "node:child_process";
      import * as fs from "node:fs";
      import { setTimeout as sleep } from "node:timers/promises";
      import { parseArgs, promisify } from "node:util";
      import { home } from "./home.ts";
      declare const isLink: (text: string) => boolean, escaped: (text: string) => string;
      const linkTo = (path: string) => home + path;
      declare const schema: { safeParse(value: unknown): { success: boolean } };
      const big = (text: string) => BigInt(text), twice = (label: string, text: string) => big(text.trim()) * 2n;
      const both = (text: string) => big(text) + BigInt(process.env.SIZE!), padded = (text = "1") => big(text);
      class Amount { constructor(text: string) { BigInt(text); } }
      declare const oldStyle: (done: (error: Error | null) => void) => void;
    `,
    parameters: `text: string, texts: string[], count: number, row: { text: string; count: number; body: any }`,
    files: { "home.ts": `export const home: string = "https://example.com";` },
    compilerOptions: { lib: ["es2023", "dom", "esnext.disposable"], types: ["node"] },
    packages: { "@types/node": "@types/node" },
  },
  {
    JSON: {
      expected: [
        ["JSON.parse(text)", "throws SyntaxError"],
        ...each(`JSON.parse(row.text); JSON.parse("{"); JSON.parse.call(null, "1"); JSON.stringify({ id: 1n })`),
        "JSON.stringify({} as Record<string, bigint>)",
      ],
      safe: [
        ...each(`JSON.parse('{"a":1}'); JSON.parse(JSON.stringify(texts)); JSON.stringify({ text })`),
        `const json = "[]"; JSON.parse(json)`,
        "const JSON = { parse: (text: string) => text }; JSON.parse(text)",
      ],
    },
    "a helper that converts its parameter": {
      expected: [
        ...each(
          "big(text); big(row.body); big(text.slice(1)); twice(row.text, text); both(row.text); new Amount(text)",
        ),
        ...each("texts.map(big); texts.map((one) => big(one)); big(...([row.text] as const)); big.call(row, text)"),
        "const [first] = text.split(row.text); big(first!)",
      ],
      defect: [
        ...each("big(row.text); big(crypto.randomUUID()); big(row.text.slice(1)); twice(text, row.text); padded()"),
        ...each("new Amount(row.text); if (isLink(text)) big(text); row.text.split(home).map(big)"),
        "for (const one of row.text.split(home)) big(one)",
        "((id: string & { brand: 1 }) => big(id))(text as never)",
        "const inner = () => big(row.text); inner()",
      ],
    },
    URL: {
      expected: [
        ["new URL(text)", "throws TypeError"],
        ...each('new URL(`https://${text}`); new URL("nowhere"); new URL(process.env.HOME!)'),
        "new URL(linkTo(text))",
        "new URL(row.body)",
        "new URL(row.body.link)",
        "if (text) new URL(text)",
        `if (URL.canParse(text, "https://example.com")) new URL(text)`,
        "if (isLink(row.text)) new URL(text)",
      ],
      defect: [
        ...each('new URL(row.text); new URL(`https://${row.text}`); new URL("/a", home); new URL(row.text.trim())'),
        "const { text: link } = row; new URL(link)",
        "new URL(linkTo(row.text))",
        ...each('new URL("/a", text); new URL(`${text}/a`)'),
        "if (isLink(text)) new URL(text)",
        "const checked = schema.safeParse(text); if (!checked.success) return; new URL(text)",
      ],
      safe: [
        ...each(
          'new URL("https://example.com"); new URL("./a", import.meta.url); new URL(`https://example.com/${text}`)',
        ),
        ...each('new URL(new Request("/").url); new URL(`http://localhost:${count}`)'),
        "if (!URL.canParse(text)) return; new URL(text)",
        "if (URL.canParse(text, home)) new URL(text, home)",
      ],
    },
    BigInt: {
      expected: each(`BigInt(text); BigInt("1.5"); BigInt(0.5); BigInt(count / 2); BigInt(count * 100)`),
      defect: each(`BigInt(row.text); BigInt(row.text || "0"); BigInt(row.count / 2)`),
      safe: [
        ...each(`BigInt(1); BigInt("12"); BigInt(!text); BigInt(count); BigInt(Date.now()); BigInt(texts.length * 2)`),
        "if (/^\\d+$/.test(text)) BigInt(text)",
      ],
    },
    RegExp: {
      expected: each(`new RegExp(text); new RegExp("("); new RegExp(texts.join("|"))`),
      defect: ["new RegExp(row.text)"],
      safe: [
        ...each('new RegExp("a+", "g"); new RegExp(/a/, "g"); new RegExp(`a{${count}}`); new RegExp(escaped(text))'),
        ...each(`new RegExp(texts.map(escaped).join("|")); new RegExp(["a", "b"].join("|"))`),
      ],
    },
    encodings: {
      expected: each(`decodeURIComponent(text); decodeURI("%"); atob(text)`),
      defect: each("decodeURIComponent(row.text); atob(row.text); btoa(text)"),
      safe: each(`decodeURIComponent("a%20b"); decodeURIComponent(encodeURIComponent(text)); atob("YQ=="); btoa("a")`),
    },
    dates: {
      expected: [
        "new Date(text).toISOString()",
        "const at = new Date(text); at.toISOString()",
        `new Intl.DateTimeFormat("en", { timeZone: text })`,
      ],
      defect: [
        "new Date(row.text).toISOString()",
        "const at = new Date(text); if (Number.isNaN(at.getTime())) return; at.toISOString()",
        `new Intl.DateTimeFormat("en", { timeZone: row.text })`,
      ],
      safe: each(`new Date().toISOString(); new Date("2020-01-01").toISOString(); new Date(count).toISOString()`),
    },
    "the web": {
      expected: [
        ["await fetch(text)", "rejects TypeError"],
        `localStorage.setItem("a", text)`,
        "await new Response().json()",
      ],
      defect: ["structuredClone({ isLink })", "AbortSignal.abort().throwIfAborted()"],
      safe: ["structuredClone(texts)", "await Response.json({})", "await new Response(text).text()"],
    },
    Node: {
      expected: [
        ["fs.readFileSync(text)", "throws Error"],
        ["await fs.promises.stat(text)", "rejects Error"],
        ["await promisify(execFile)(text)", "rejects Error"],
        "const run = promisify(oldStyle); await run()",
        "parseArgs({ args: texts })",
      ],
      safe: [
        ...each("fs.existsSync(text); fs.readFile(text, () => {}); await sleep(1); await promisify(setTimeout)(1)"),
        "parseArgs({ args: texts, strict: false })",
      ],
    },
  },
);
