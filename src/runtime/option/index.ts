import { all, first, last, single, values } from "./collections.ts";
import { attempt, from, gen } from "./create.ts";
import type { None, Some } from "./types.ts";
import { isOption } from "./variants.ts";

/**
 * A `T`, or nothing. Test `.some` to reach `.value`.
 * @example const email: Option<string> = Option.from(user.email);
 */
export type Option<T> = Some<T> | None;

export const Option = { from, try: attempt, is: isOption, gen, all, values, first, last, single } as const;
