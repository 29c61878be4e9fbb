// Runs the built runtime in a real browser: npm run test:browser. CHROMIUM names the executable.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { bundle } from "../runtime/bundle.js";

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
if (!existsSync(executablePath)) {
  console.error(`There is no browser at ${executablePath}. Install Chromium, or set CHROMIUM to its path.`);
  process.exit(2);
}

const pages = {
  "/": [200, "text/html", '<!doctype html><body><script type="module" src="/scenarios.js"></script>'],
  "/scenarios.js": [200, "text/javascript", await bundle(fileURLToPath(new URL("scenarios.js", import.meta.url)))],
  "/user": [200, "application/json", '{ "name": "Ada" }'],
  "/busy": [503, "text/html", "<h1>Busy</h1>"],
};
const server = createServer(({ url }, response) => {
  if (url === "/never") return;
  const [status, type, body] = pages[url] ?? [404, "text/plain", ""];
  response.writeHead(status, { "content-type": `${type}; charset=utf-8` }).end(body);
}).listen(0, "127.0.0.1");
await once(server, "listening");

// No name resolves, so the browser's own background requests go nowhere.
const browser = await chromium.launch({
  executablePath,
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
try {
  const page = await browser.newPage();
  const uncaught = [];
  page.on("pageerror", (error) => uncaught.push(error));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  assert.deepEqual(uncaught, []);
  for (const name of await page.evaluate(() => Object.keys(globalThis.scenarios))) {
    const [actual, expected] = await page.evaluate((key) => globalThis.scenarios[key](), name);
    assert.deepEqual({ [name]: actual }, { [name]: expected });
    console.log(`ok ${name}`);
  }
  assert.deepEqual(uncaught, []);
  console.log(`The runtime works in Chromium ${browser.version()}.`);
} finally {
  await browser.close();
  server.closeAllConnections();
  server.close();
}
