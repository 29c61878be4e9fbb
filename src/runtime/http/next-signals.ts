const digests =
  /^(NEXT_(REDIRECT|HTTP_ERROR_FALLBACK|NOT_FOUND|PRERENDER_INTERRUPTED)|DYNAMIC_SERVER_USAGE|HANGING_PROMISE_REJECTION|BAILOUT_TO_CLIENT_SIDE_RENDERING)(;|$)/;

/** Throws again what Next.js throws to itself, from `redirect()`, `notFound()` or a prerender that it gives up. */
export function rethrowNextSignal(thrown: unknown): void {
  const digest = (thrown as { digest?: unknown } | undefined)?.digest;
  if (typeof digest === "string" && digests.test(digest)) throw thrown;
}
