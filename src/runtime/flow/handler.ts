import { isArray } from "../collection.ts";
import type { ResultAsync } from "../result/async-index.ts";
import { okAsync } from "../result/async.ts";
import type { ErrorOf, ResultLike, ValueOf } from "../result/types.ts";

type Spread<Loaded> = [Loaded] extends [readonly unknown[]] ? Loaded : [loaded: Loaded];

/**
 * Loads what a message needs, then handles it. A failed load is the answer. A loaded array is spread into arguments, so
 * wrap a list that should arrive whole: `ok([rows])`.
 * @example
 * const ship = handler({
 *   load: ({ id }: ShipOrder) => ResultAsync.all([findOrder(id), findAddress(id)]),
 *   handle: (command, order, address) => book(order, address),
 * });
 */
export function handler<Message, L extends ResultLike, H extends ResultLike>(steps: {
  readonly load: (message: Message) => L;
  readonly handle: (message: Message, ...loaded: Spread<ValueOf<L>>) => H;
}): (message: Message) => ResultAsync<ValueOf<H>, ErrorOf<L> | ErrorOf<H>>;
export function handler(steps: {
  readonly load: (message: unknown) => ResultLike;
  readonly handle: (message: unknown, ...loaded: never) => ResultLike;
}): (message: unknown) => ResultAsync<unknown, unknown> {
  return (message) =>
    okAsync(message)
      .andThen(steps.load)
      .andThen((loaded) => steps.handle(message, ...((isArray(loaded) ? loaded : [loaded]) as never)));
}
