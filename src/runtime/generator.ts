import { type Awaitable, isThenable } from "./awaitable.ts";

type SyncBody = Generator<unknown, unknown, unknown>;
type AsyncBody = AsyncGenerator<unknown, unknown, unknown>;
export type Body = SyncBody | AsyncBody;

type Check<Outcome> = (outcome: unknown, returned: boolean) => Outcome;

/** Runs the body of a `gen` to its `return`, or to its first yield, which only a failure makes. */
export function runBody<Outcome>(start: () => Body, check: Check<Outcome>): Awaitable<Outcome> {
  const body = start();
  // Each generator expression has a fresh prototype, which makes every lookup on `body` slow. The prototype that all
  // generators share has the same methods. A transpiled generator may have none.
  const shared = (Object.getPrototypeOf(start) as { prototype?: Partial<Body> }).prototype;
  return finish(body, check, shared?.next ? (shared as Body) : body);
}

/** As `runBody`, for a generator that has been made already. */
export function finish<Outcome>(body: Body, check: Check<Outcome>, prototype = body): Awaitable<Outcome> {
  const methods = prototype as SyncBody;
  const step = methods.next.call(body) as ReturnType<Body["next"]>;
  if (isThenable(step)) return finishAsync(body as AsyncBody, step, check);
  // A `finally` block can itself fail and so suspend the body again; the blocks outside it must still run.
  if (!step.done) while (!methods.return.call(body, undefined).done);
  return check(step.value, step.done === true);
}

async function finishAsync<Outcome>(
  body: AsyncBody,
  step: Promise<IteratorResult<unknown, unknown>>,
  check: Check<Outcome>,
) {
  const { done = false, value } = await step;
  if (!done) while (!(await body.return(undefined)).done);
  return check(value, done);
}

/** The iterator of a success, which ends at once with its value. It is its own last step, to spare `yield*` an object. */
export const finishedWith = (value: unknown): object => ({ done: true, value, next: itself });

function itself(this: unknown): unknown {
  return this;
}
