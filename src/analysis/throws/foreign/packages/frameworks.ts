/** Promises that nobody needs to wrap, in packages whose other promises may reject. */
import { cannotFail, each, members, throws } from "../row.ts";
import type { Packages } from "./package.ts";

export const frameworks: Packages = {
  // These fail only when called outside a request.
  next: { rows: each("headers cookies draftMode connection", { ...throws("Error"), kind: "defect" }) },
  fastify: { rows: members("FastifyReply", "*", cannotFail) },
  hono: { rows: members("StreamingApi SSEStreamingApi", "*", cannotFail) },
  "@tanstack/query-core": {
    rows: each("invalidateQueries refetchQueries resetQueries cancelQueries prefetchQuery", cannotFail),
  },
  "@vue/runtime-core": { rows: { nextTick: cannotFail } },
  "graphql-subscriptions": { rows: members("PubSub", "publish subscribe", cannotFail) },
  // To cancel a prompt gives a symbol.
  "@clack/prompts": { rows: each("confirm text password select multiselect groupMultiselect", cannotFail) },
  "async-mutex": { rows: each("acquire waitForUnlock", cannotFail) },
  "p-queue": { rows: each("onIdle onEmpty onSizeLessThan", cannotFail) },
};
