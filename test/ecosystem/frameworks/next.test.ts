import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { createFromReadableStream } from "react-server-dom-webpack/client.edge";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { NotFoundError, Result } from "../../runtime/entries.ts";
import { snippetsOf } from "../../runtime/snippets.ts";
import { installedProject } from "../../support/installed.ts";
import { linked } from "../linked.ts";

/** Each example starts with its path. */
const documented = snippetsOf("frameworks.md")
  .filter(({ heading }) => heading === "Next.js")
  .map(({ code }) => [/^\/\/ (.*)/.exec(code)[1], code]);

const folder = installedProject(
  {
    ...Object.fromEntries(documented),
    "app/layout.tsx": `export default ({ children }: { children: React.ReactNode }) => <html><body>{children}</body></html>;`,
    "app/login/page.tsx": `export default () => <h1>Sign in</h1>;`,
    "app/posts/[id]/page.tsx": `
      import { loadPost } from "../../actions";
      import { Post } from "../../post";
      export default async ({ params }: { params: Promise<{ id: string }> }) => <Post post={await loadPost((await params).id)} />;`,
    "app/bare/show.tsx": `
      "use client";
      export const Show = ({ sent }: { sent: unknown }) => <pre>{JSON.stringify(sent)}</pre>;`,
    "app/bare/page.tsx": `
      import { err, none, ok, some } from "resultwise";
      import { Show } from "./show";
      export default () => <Show sent={[ok(42), err("late"), some(ok(1)), none]} />;`,
    "app/api/signals/route.ts": `
      import { cookies } from "next/headers";
      import { notFound, redirect } from "next/navigation";
      import type { NextRequest } from "next/server";
      import { ok, okAsync } from "resultwise";
      import { fetchRoute, toResponse } from "resultwise/http";
      export const GET = fetchRoute({ handle: () => notFound() });
      export const PUT = () => toResponse(okAsync().map(() => redirect("/login")));
      export const POST = fetchRoute({
        handle: async (_, request: NextRequest) => ((await cookies()).set("seen", "1"), ok(request.nextUrl.pathname)),
      });`,
    // The packages are links to outside the folder, and Turbopack follows a link only below its root.
    "next.config.mjs": `export default { turbopack: { root: ${JSON.stringify(parse(import.meta.dirname).root)} }, experimental: { cpus: 1 } };`,
    "package.json": { private: true },
    "tsconfig.json": { compilerOptions: { strict: true } },
  },
  linked("next", "react", "react-dom", "zod", "typescript", "@types/node", "@types/react", "@types/react-dom"),
);

const next = join(folder, "node_modules/next/dist/bin/next");
const options = {
  cwd: folder,
  env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production", NO_COLOR: "1" },
};
let server, address;

beforeAll(async () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [next, "build"], { ...options, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);

  server = spawn(process.execPath, [next, "start", "--hostname", "127.0.0.1", "--port", "0"], options);
  let log = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (log += text));
  await vi.waitFor(() => expect(log).toContain("Ready"), 60_000);
  [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(log);
});

afterAll(async () => {
  if (server?.kill("SIGKILL")) await once(server, "exit");
});

const request = (path, init) => fetch(address + path, { redirect: "manual", ...init });
const html = async (path) => (await (await request(path)).text()).replaceAll("&quot;", '"');
const redirection = ({ status, headers }) => [status, headers.get("location")];

describe("a Server Component", () => {
  test("gives a Client Component a success with its Date, and a failure with its tag", async () => {
    expect(await html("/posts/1")).toContain("<h1>Hello (2030)</h1>");
    expect(await html("/posts/2")).toContain('<p role="alert">NotFoundError: No such post</p>');
  });

  test("redirects from inside a try-wrapper", async () => {
    expect(redirection(await request("/posts/draft"))).toEqual([307, "/login"]);
  });

  test("passes a bare Result or Option as its JSON", async () => {
    expect(await html("/bare")).toContain(
      '<pre>[{"ok":true,"value":42},{"ok":false,"error":"late"},{"ok":true,"value":1},null]</pre>',
    );
  });
});

describe("a Server Action", () => {
  /** Calls the action as the browser does. */
  function call(id) {
    const manifest = JSON.parse(readFileSync(join(folder, ".next/server/server-reference-manifest.json"), "utf8"));
    const [action] = Object.keys(manifest.node);
    return request("/posts/1", { method: "POST", headers: { "next-action": action }, body: JSON.stringify([id]) });
  }

  async function returned(id) {
    const payload = await createFromReadableStream((await call(id)).body, { serverConsumerManifest: {} });
    return Result.fromPlain(await payload.a, { errors: [NotFoundError] });
  }

  test("returns a success with its Date, and a failure with its class", async () => {
    expect((await returned("1")).unwrap()).toEqual({ title: "Hello", published: new Date("2030-01-02") });
    expect((await returned("2")).unwrapErr()).toStrictEqual(new NotFoundError("No such post"));
  });

  test("redirects", async () => {
    expect((await call("draft")).headers.get("x-action-redirect")).toMatch(/^\/login;/);
  });
});

describe("a route handler", () => {
  test("answers a success and a failure", async () => {
    expect(await (await request("/api/posts/1")).json()).toEqual({
      title: "Hello",
      published: "2030-01-02T00:00:00.000Z",
    });
    const missing = await request("/api/posts/2");
    expect([missing.status, (await missing.json()).code]).toEqual([404, "NotFoundError"]);
  });

  test("lets redirect() and notFound() through", async () => {
    expect(redirection(await request("/api/posts/draft"))).toEqual([307, "/login"]);
    expect(redirection(await request("/api/signals", { method: "PUT" }))).toEqual([307, "/login"]);
    expect((await request("/api/signals")).status).toBe(404);
  });

  test("has Next's request and cookies", async () => {
    const response = await request("/api/signals", { method: "POST" });
    expect([await response.json(), response.headers.get("set-cookie")]).toEqual(["/api/signals", "seen=1; Path=/"]);
  });
});
