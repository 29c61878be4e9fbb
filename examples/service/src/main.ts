import { once } from "node:events";
import type { AddressInfo } from "node:net";
import type { Express } from "express";
import { shopApp } from "./app.js";
import { bankApp } from "./bank.js";

async function listen(app: Express, port: number): Promise<string> {
  const server = app.listen(port, "127.0.0.1");
  await once(server, "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const bank = process.env.BANK_URL ?? (await listen(bankApp(), 0));
console.log(`Listening on ${await listen(shopApp(bank), Number(process.env.PORT ?? 3000))}`);
