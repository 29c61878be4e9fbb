import { type Collection, membersOf, shapedLike } from "../collection.ts";
import type { Option } from "./index.ts";
import type { AnyOption, SomeOf } from "./types.ts";
import { none, some } from "./variants.ts";

/**
 * Every value, in the shape given (tuple, array or record), or None if one is missing.
 * @example Option.all([some(1), some("a")]); // some([1, "a"])
 */
export function all<C extends Collection<AnyOption>>(options: C): Option<{ -readonly [K in keyof C]: SomeOf<C[K]> }>;
export function all(options: Collection<AnyOption>): AnyOption {
  const members = membersOf(options);
  const present = values(members);
  return present.length === members.length ? some(shapedLike(options, present)) : none;
}

/**
 * The values that are there.
 * @example Option.values([some(1), none, some(3)]); // [1, 3]
 */
export function values<O extends AnyOption>(options: Iterable<O>): SomeOf<O>[] {
  const present: unknown[] = [];
  for (const option of options) if (option.some) present.push(option.value);
  return present as SomeOf<O>[];
}

const anyItem = () => true;

/**
 * The first item, or the first that passes a test.
 * @example Option.first(users, (user) => user.admin);
 */
export function first<T, U extends T>(items: Iterable<T>, test: (item: T) => item is U): Option<U>;
export function first<T>(items: Iterable<T>, test?: (item: T) => boolean): Option<T>;
export function first<T>(items: Iterable<T>, test: (item: T) => boolean = anyItem): Option<T> {
  for (const item of items) if (test(item)) return some(item);
  return none;
}

/**
 * The last item, or the last that passes a test.
 * @example Option.last([1, 2, 3]); // some(3)
 */
export function last<T, U extends T>(items: Iterable<T>, test: (item: T) => item is U): Option<U>;
export function last<T>(items: Iterable<T>, test?: (item: T) => boolean): Option<T>;
export function last<T>(items: Iterable<T>, test?: (item: T) => boolean): Option<T> {
  return first([...items].reverse(), test);
}

/**
 * The only item, or the only one that passes a test. None if there are several.
 * @example Option.single([1, 2]); // none
 */
export function single<T, U extends T>(items: Iterable<T>, test: (item: T) => item is U): Option<U>;
export function single<T>(items: Iterable<T>, test?: (item: T) => boolean): Option<T>;
export function single<T>(items: Iterable<T>, test: (item: T) => boolean = anyItem): Option<T> {
  let found: Option<T> = none;
  for (const item of items) {
    if (!test(item)) continue;
    if (found.some) return none;
    found = some(item);
  }
  return found;
}
