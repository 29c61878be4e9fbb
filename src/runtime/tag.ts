/** The tag of a value: a string or a number is its own, and an object's is under `key`. */
export function tagOf(value: unknown, key = "_tag"): string | undefined {
  const tag = typeof value === "object" ? (value as Record<string, unknown> | null)?.[key] : value;
  return typeof tag === "string" || typeof tag === "number" ? String(tag) : undefined;
}

/** The entry for a tag. A tag such as `constructor` must not find what every object inherits. */
export function entryFor<Entry>(table: Readonly<Record<string, Entry>>, tag: string | undefined): Entry | undefined {
  return tag !== undefined && Object.hasOwn(table, tag) ? table[tag] : undefined;
}
