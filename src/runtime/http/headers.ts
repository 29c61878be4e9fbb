/** The headers that middleware or a handler has already set, whichever framework keeps them. */
export interface HeaderStore {
  get(name: string): unknown;
  set(name: string, value: string): unknown;
  addCookie(value: string): unknown;
  remove(name: string): unknown;
}

/** The members of a header that is a list of tokens, given as one line or as several. */
export const tokensOf = (...values: unknown[]): string[] =>
  values.flat().flatMap((value) => (typeof value === "string" ? (value.match(/[^\s,]+/g) ?? []) : []));

/** One `Vary` that names what any of these do. */
export function mergedVary(...values: unknown[]): string {
  const names = new Map(tokensOf(...values).map((name) => [name.toLowerCase(), name]));
  return names.has("*") ? "*" : [...names.values()].join(", ");
}

/** What describes a body, and so is wrong once an error takes its place. */
export const bodyHeaders = [
  "content-digest",
  "content-disposition",
  "content-encoding",
  "content-length",
  "content-location",
  "content-type",
  "repr-digest",
  "transfer-encoding",
];

/** The challenge of a 401 whose error has none. */
export const defaultChallenge = "Bearer";

/** Adds a response's headers to those that are set already. Lists grow, and any other header is replaced. */
export function writeHeaders({ headers, status }: Response, store: HeaderStore): void {
  if (status >= 400) {
    for (const name of bodyHeaders) store.remove(name);
    // In a 416 it gives the size of the whole.
    if (status !== 416) store.remove("content-range");
  }
  headers.forEach((value, name) => {
    if (name === "set-cookie") store.addCookie(value);
    else store.set(name, combined(name, [store.get(name) ?? []].flat().map(String).join(", "), value));
  });
}

function combined(name: string, earlier: string, value: string): string {
  if (earlier === "") return value;
  if (name === "vary") return mergedVary(earlier, value);
  if (name === "link" || name === "server-timing") return `${earlier}, ${value}`;
  return name === "www-authenticate" && value === defaultChallenge ? earlier : value;
}
