import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { installedProject } from "../support/installed.ts";

const script = `
import { ok } from "resultwise";
import { fetchRoute, fromResponse } from "resultwise/http";
import { z } from "zod";

async function post(schema, body) {
  const request = new Request("http://127.0.0.1/", { method: "POST", headers: { "content-type": "application/json" }, body });
  const text = await (await fetchRoute({ validate: { body: schema }, handle: () => ok() })(request)).text();
  return { code: JSON.parse(text).code, kilobytes: Math.ceil(text.length / 1000) };
}
const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
const items = Array(30_000).fill({});
const Items = z.array(z.object({ name: z.string() }));

console.log(JSON.stringify({
  deep: await post(z.json(), nested(500_000)),
  many: await post(Items, JSON.stringify(items)),
  longKey: await post(z.record(z.string(), Items), JSON.stringify({ ["k".repeat(900_000)]: items })),
  deepAnswer: (await fromResponse(new Response(nested(8_000_000)))).error.message,
}));`;

test("hostile bodies get short answers from a process with a heap of 64 MB", () => {
  const folder = installedProject({ "main.mjs": script }, { zod: "zod" });
  const { stdout, stderr } = spawnSync(process.execPath, ["--max-old-space-size=64", "main.mjs"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    deep: { code: "body_too_deep", kilobytes: 1 },
    many: { code: "ValidationError", kilobytes: 7 },
    longKey: { code: "ValidationError", kilobytes: 7 },
    deepAnswer: "The response body is nested deeper than 128 levels.",
  });
});
