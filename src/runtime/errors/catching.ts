import type { AnyError } from "../result/types.ts";

type Class<T> = abstract new (...args: never[]) => T;

/** A table from exception classes to errors. Pass it wherever a `mapError` is taken. It rethrows what it does not list. */
export interface ExceptionTable<E> {
  (thrown: unknown): E;
  /** Adds a row. The first row that fits is used. */
  or<X>(type: Class<X>): ExceptionTable<E | X>;
  or<X, const F extends AnyError>(type: Class<X>, convert: (thrown: X) => F): ExceptionTable<E | F>;
  /** Converts everything else too, so that nothing is rethrown. */
  otherwise<const F extends AnyError>(convert: (thrown: unknown) => F): (thrown: unknown) => E | F;
}

type Convert = (thrown: unknown) => unknown;
type Row = readonly [type: Class<unknown>, convert?: Convert | undefined];

/**
 * Catches only the classes you name, converted if you wish, and lets every other exception fly.
 * @example
 * Result.try(() => JSON.parse(text), catching(SyntaxError));
 * const explain = catching(URIError, () => "bad link").or(RangeError, () => "too long");
 */
export function catching<X>(type: Class<X>): ExceptionTable<X>;
export function catching<X, const E extends AnyError>(type: Class<X>, convert: (thrown: X) => E): ExceptionTable<E>;
export function catching(...row: Row): unknown {
  return table([row]);
}

function table(rows: readonly Row[]): Convert {
  const otherwise = (fallback: Convert) => (thrown: unknown) => {
    const row = rows.find(([type]) => thrown instanceof type);
    if (!row) return fallback(thrown);
    const [, convert] = row;
    return convert ? convert(thrown) : thrown;
  };
  const rethrowing = otherwise((thrown) => {
    throw thrown;
  });
  return Object.assign(rethrowing, { otherwise, or: (...row: Row) => table([...rows, row]) });
}
