import type { Awaitable } from "./awaitable.ts";

export type Body = Generator<unknown, unknown, unknown> | AsyncGenerator<unknown, unknown, unknown>;

/** Runs the body of a `gen` to its `return`, or to its first yield, which only a failure makes. */
export function runBody<Outcome>(
  body: Body,
  check: (outcome: unknown, returned: boolean) => Outcome,
): Awaitable<Outcome> {
  if (Symbol.asyncIterator in body) return runAsyncBody(body, check);
  const { done = false, value } = body.next();
  // A `finally` block can itself fail and so suspend the body again; the blocks outside it must still run.
  if (!done) while (!body.return(undefined).done);
  return check(value, done);
}

async function runAsyncBody<Outcome>(
  body: AsyncGenerator<unknown, unknown, unknown>,
  check: (outcome: unknown, returned: boolean) => Outcome,
): Promise<Outcome> {
  const { done = false, value } = await body.next();
  if (!done) while (!(await body.return(undefined)).done);
  return check(value, done);
}
