import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { compile, peers } from "../runtime/compile.ts";
import { installedProject, resultwise } from "../support/installed.ts";
import { repository } from "../support/repository.ts";

const folder = installedProject({ "package.json": { type: "module" } }, { ...peers, typescript: "typescript-7" });
const children = [];
afterAll(() => children.forEach((child) => child.kill()));

async function start(settings = {}) {
  const env = { ...process.env, BANK_URL: undefined, PORT: "0", ...settings };
  const child = spawn(process.execPath, ["dist/main.js"], { cwd: folder, env });
  children.push(child);
  const service = { log: "", get: (path) => fetch(address + path), order };
  child.stderr.on("data", (text) => (service.log += text));
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), once(child, "close")]);
  expect(line, service.log).toMatch(/^Listening on http:\/\/127\.0\.0\.1:/);
  const address = line.split(" ").at(-1);

  function order(changes) {
    const body = JSON.stringify({ email: "Ada@example.com", sku: "tea", quantity: 2, ...changes });
    return fetch(`${address}/orders`, { method: "POST", headers: { "content-type": "application/json" }, body });
  }
  return service;
}

let shop;
beforeAll(async () => {
  for (const name of ["src", "tsconfig.json"]) {
    cpSync(join(repository, "examples/service", name), join(folder, name), { recursive: true });
  }
  expect(compile("typescript-7", folder)).toEqual({ status: 0, output: "" });
  shop = await start();
});

test("passes the strict preset", () => {
  const { status, stdout, stderr } = resultwise(folder, ["check", "--preset", "strict", "--format", "json"]);
  expect({ status, stderr, messages: JSON.parse(stdout).flatMap((file) => file.messages) }).toEqual({
    status: 0,
    stderr: "",
    messages: [],
  });
});

test("places an order in spite of a busy bank, then shows and lists it", async () => {
  const response = await shop.order();
  const order = await response.json();
  expect([response.status, order]).toMatchObject([201, { email: "ada@example.com", sku: "TEA", cents: 900 }]);
  expect(await (await shop.get(response.headers.get("location"))).json()).toEqual(order);
  expect(await (await shop.get("/orders")).json()).toMatchObject({ items: [order], page: 1, totalPages: 1 });
});

test.each([
  [
    { email: "ada", quantity: 0 },
    { status: 400, errors: { email: [expect.any(String)], quantity: [expect.any(String)] } },
  ],
  [{ sku: "coffee" }, { status: 404, detail: "We do not sell COFFEE." }],
  [{ quantity: 99 }, { status: 409, code: "OutOfStock" }],
])("refuses %j", async (changes, problem) => {
  expect(await (await shop.order(changes)).json()).toMatchObject(problem);
});

test("releases the stock of a declined order", async () => {
  expect(await (await shop.order({ sku: "kettle" })).json()).toMatchObject({ status: 422, code: "PaymentDeclined" });
  expect(await (await shop.order({ sku: "kettle", quantity: 3 })).json()).toMatchObject({ detail: "Only 2 left." });
});

test("gives up on a bank that stays down, and tells only its log why", async () => {
  const answer = vi.fn((_, response) => response.writeHead(503).end("<h1>Down</h1>"));
  const bank = createServer(answer).listen(0, "127.0.0.1");
  onTestFinished(() => void bank.close());
  await once(bank, "listening");
  const service = await start({ BANK_URL: `http://127.0.0.1:${bank.address().port}` });

  const { correlationId, ...problem } = await (await service.order()).json();
  expect(problem).toEqual({ type: "about:blank", title: "Bad Gateway", status: 502, instance: "/orders" });
  expect(answer).toHaveBeenCalledTimes(3);
  const logged = `${correlationId} ExternalServiceError: The bank failed.\n└─ ServiceUnavailableError`;
  await vi.waitFor(() => expect(service.log).toContain(logged), 10_000);
});
