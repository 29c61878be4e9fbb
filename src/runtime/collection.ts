import { isThenable } from "./awaitable.ts";

/** A tuple, an array or a record of members. The empty tuple makes the compiler infer a literal as a tuple. */
export type Collection<Member> = readonly Member[] | readonly [] | { readonly [key: string]: Member };

export const isArray: (value: unknown) => value is readonly unknown[] = Array.isArray;

/** The built-in kind of a value, such as `Object`, `Map` or `Null`, whichever realm made it. */
export const kindOf = (value: unknown): string => ({}).toString.call(value).slice(8, -1);

/** An object that is no instance of a class, whichever realm made it. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The members in order. */
export function membersOf<Member>(collection: Collection<Member>): readonly Member[] {
  if (isArray(collection)) return collection;
  // A Map, a Set or a promise has no own entries, so it would pass as an empty success.
  const kind = isThenable(collection) ? "Promise" : kindOf(collection);
  if (kind !== "Object") throw new TypeError(`Expected an array or a record, but got ${kind}.`);
  return Object.values(collection);
}

/** Puts one value for each member back into the shape of the collection. */
export function shapedLike<Value>(collection: Collection<unknown>, values: Value[]): Value[] | Record<string, Value> {
  if (isArray(collection)) return values;
  return Object.fromEntries(Object.keys(collection).map((key, index) => [key, values[index] as Value]));
}

/** The union of a collection's member types. */
export type MemberOf<C> = C extends readonly unknown[] ? C[number] : C[keyof C];
