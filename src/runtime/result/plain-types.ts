import type { AnyOption } from "../option/types.ts";
import type { AnyResult } from "./types.ts";

/**
 * A Result without methods, made by `Result.toPlain`. Test `.ok` as usual, or revive it with `Result.fromPlain`.
 * @example const [state, submit] = useActionState<PlainResult<User, ConflictError> | null, FormData>(register, null);
 */
export type PlainResult<T, E> = (
  { readonly ok: true; readonly value: Plain<T> } | { readonly ok: false; readonly error: Plain<E> }
) & {
  /** Never there: it carries the types to `Result.fromPlain`. */
  readonly "~types"?: { readonly value: T; readonly error: E };
};

/** What `Result.toPlain` makes of a `T`: the same, but Errors, Results and Options have only their fields. */
export type Plain<T> = T extends AnyResult | AnyOption | Error
  ? { [Key in keyof T as Key extends "stack" | symbol ? never : T[Key] extends Method ? never : Key]: Plain<T[Key]> }
  : T extends string | number | boolean | bigint | Date | Method
    ? T
    : T extends ReadonlyMap<infer Key, infer Item>
      ? Map<Plain<Key>, Plain<Item>>
      : T extends ReadonlySet<infer Item>
        ? Set<Plain<Item>>
        : T extends readonly unknown[]
          ? PlainList<T>
          : T extends object
            ? { [Key in keyof T]: Plain<T[Key]> }
            : T;

// An array type is expanded only on demand, so one that contains itself, as a type of JSON does, ends.
type PlainList<T extends readonly unknown[]> = T[number][] extends T
  ? T extends unknown[]
    ? Plain<T[number]>[]
    : readonly Plain<T[number]>[]
  : { [Index in keyof T]: Plain<T[Index]> };

type Method = (...args: never[]) => unknown;
