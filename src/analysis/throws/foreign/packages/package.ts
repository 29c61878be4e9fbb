import type { Rows } from "../row.ts";

/** What is known of one package. test/ecosystem/packages holds a proof of every entry. */
export interface Package {
  /** It does I/O: any promise of its that has no row can reject, with one of these classes. */
  readonly rejectsWith?: readonly string[];
  /** By `name`, for any function, method or class of that name, or by `Owner.name` or `Owner.*`. */
  readonly rows?: Rows;
  /** The methods of a client that it writes into a project, where their types do not show whose they are. */
  readonly generates?: readonly string[];
}

/** By the name in package.json, without `@types/`. A name that ends in `*` stands for all that start so. */
export type Packages = Readonly<Record<string, Package>>;
