/** A tuple, an array or a record of members. The empty tuple makes the compiler infer a literal as a tuple. */
export type Collection<Member> = readonly Member[] | readonly [] | { readonly [key: string]: Member };

export const isArray: (value: unknown) => value is readonly unknown[] = Array.isArray;

/** The members in order. */
export function membersOf<Member>(collection: Collection<Member>): readonly Member[] {
  if (isArray(collection)) return collection;
  // A Map, a Set or a promise has no own entries, so it would pass as an empty success.
  if (typeof collection !== "object" || collection === null || {}.toString.call(collection) !== "[object Object]") {
    throw new TypeError(`Expected an array or a record, but got ${{}.toString.call(collection).slice(8, -1)}.`);
  }
  return Object.values(collection);
}

/** Puts one value for each member back into the shape of the collection. */
export function shapedLike<Value>(collection: Collection<unknown>, values: Value[]): Value[] | Record<string, Value> {
  if (isArray(collection)) return values;
  return Object.fromEntries(Object.keys(collection).map((key, index) => [key, values[index] as Value]));
}

/** The union of a collection's member types. */
export type MemberOf<C> = C extends readonly unknown[] ? C[number] : C[keyof C];
