import { each } from "./each.ts";

export const frameworks = {
  next: {
    header: `import { cookies, draftMode, headers } from "next/headers.js"; import { connection } from "next/server.js";`,
    defect: each("headers cookies draftMode connection", "_()"),
  },
  fastify: {
    header: `import Fastify, { type FastifyReply } from "fastify";
      const app = Fastify();
      const reply = await new Promise<{ held: FastifyReply }>((resolve) => void app.get("/", (_, held) => void resolve({ held })).inject("/", () => {}));`,
    safe: ["reply.held.code(500).send(new Error(text))"],
  },
  hono: {
    header: `import { HonoRequest } from "hono/request"; import type { Next } from "hono"; import { SSEStreamingApi } from "hono/streaming";
      const broken = () => new SSEStreamingApi(new WritableStream({ write: () => Promise.reject() }), new ReadableStream());
      const posted = (body: string) => new HonoRequest(new Request(closed, { method: "POST", body }));
      const middleware = (next: Next) => next();`,
    expected: ["posted(text).json()"],
    safe: ["middleware(async () => {})", "broken().write(text)", "broken().writeSSE({ data: text })"],
  },
  "@tanstack/query-core": {
    header: `import { QueryClient } from "@tanstack/query-core";
      const client = new QueryClient({ defaultOptions: { queries: { retry: false } } });
      const query = { queryKey: ["pets"], queryFn: () => Promise.reject(new Error()), refetchType: "all" } as const;`,
    expected: ["client.fetchQuery(query)"],
    safe: each("prefetchQuery invalidateQueries refetchQueries resetQueries cancelQueries", "client._(query)"),
  },
  "@vue/runtime-core": { header: `import { nextTick } from "vue";`, safe: ["nextTick()"] },
  "graphql-subscriptions": {
    header: `import { PubSub } from "graphql-subscriptions";`,
    safe: ["new PubSub().publish(text, value as never)", "new PubSub().subscribe(text, () => {})"],
  },
  "@clack/prompts": {
    header: `import * as prompts from "@clack/prompts"; import { PassThrough } from "node:stream";
      const cancelled = () => ({ message: "?", input: new PassThrough(), output: new PassThrough(), signal: AbortSignal.abort() });
      const options = [{ value: 1 }];`,
    safe: [
      ...each("confirm text password", "prompts._(cancelled())"),
      ...each("select multiselect", "prompts._({ ...cancelled(), options })"),
      "prompts.groupMultiselect({ ...cancelled(), options: { options } })",
    ],
  },
  "async-mutex": {
    header: `import { Mutex } from "async-mutex";`,
    expected: ["new Mutex().runExclusive(() => JSON.parse(text))"],
    safe: ["new Mutex().runExclusive(() => text)", ...each("acquire waitForUnlock", "new Mutex()._()")],
  },
  "p-queue": {
    header: `import Queue from "p-queue"; const queue = new Queue(); queue.add(() => Promise.reject(new Error())).catch(() => {});`,
    expected: ["queue.add(() => JSON.parse(text))"],
    safe: ["queue.add(() => text)", ...each("onIdle onEmpty", "queue._()"), "queue.onSizeLessThan(1)"],
  },
};

/** Packages of which the shape of a function tells enough. */
export const withoutRows = {
  "p-limit": {
    header: `import pLimit from "p-limit"; const limit = pLimit(1);`,
    expected: ["limit(() => JSON.parse(text))"],
    safe: ["limit(() => text)"],
  },
  "p-retry": {
    header: `import retry from "p-retry";`,
    expected: ["retry(() => JSON.parse(text), { retries: 0 })"],
    safe: ["retry(() => text)"],
  },
  delay: { header: `import delay from "delay";`, safe: ["delay(1)"] },
};
