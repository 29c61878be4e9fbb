/** A Result library as data. Rules and rewrites learn all that they know about a library from its row. */
export interface Library {
  /** The package that declares its types. */
  readonly name: string;
  /** The files of that package that the row is about, without extensions, where the package has much else. */
  readonly modules?: readonly string[];
  /** By declared name. */
  readonly types: Readonly<Record<string, TypeRow>>;
  /** Whether a Result is a tuple that starts with a symbol. `types` then goes by the names of those symbols. */
  readonly isTuple?: true;
  /** Whether its type is written with the error first, as in `Either<E, A>`. */
  readonly errorFirst?: true;
  /** Whether a Result is a function, which does nothing until it is called. */
  readonly isLazy?: true;
  /** Methods, and properties that act as guards. */
  readonly methods: Readonly<Record<string, Role>>;
  /** Functions, constructors and static methods. One that works on a Result takes it as any of its arguments. */
  readonly functions: Readonly<Record<string, Role>>;
  /** The other names that a namespace gives those functions. A call by such a name counts only if it leads to one. */
  readonly renamed?: Readonly<Record<string, Role>>;
  /** The keys of the object that `match` takes, where it takes one. */
  readonly arms?: { readonly result: Arms; readonly option?: Arms; readonly wildcard?: string };
  /** The try-wrappers that take the function to run last, after the error or what makes it. */
  readonly runsLast?: readonly string[];
  /** The try-wrappers whose second argument need not be a function that maps the error. */
  readonly unmapped?: readonly string[];
  /** The option that makes a try-wrapper catch nothing, when it is `true`. */
  readonly uncaughtWith?: string;
  /** The class that it throws for a bug, and that its users throw on. */
  readonly panic?: string;
  /** The combinators that catch what their callback throws. */
  readonly swallows?: readonly string[];
  /** The functions and methods that make an error mapper which throws again what it does not know. */
  readonly rethrows?: readonly string[];
  /** The functions and classes that take a promise on trust, and so reject when it does. */
  readonly adopts?: readonly string[];
  /** The functions that succeed only if every Result that they are given has. */
  readonly combines?: readonly string[];
  /** Whether `yield*` hands a failure on. */
  readonly yieldPropagates: boolean;
  /** Whether `yield*` is known to go over the value instead, and to skip a failure. */
  readonly yieldIterates?: true;
  readonly code: Readonly<Partial<Record<Template, string>>>;
}

export type Side = "ok" | "err";

/** Some is the `ok` side of an Option, and None its `err` side. */
export type Family = "result" | "option";

export type Arms = Readonly<Record<Side, string>>;

export interface TypeRow {
  readonly family: Family;
  /** Absent where one type serves for both sides. */
  readonly side?: Side;
  /** A thenable that resolves to the library's Result. */
  readonly async?: true;
  /** Where to read the payload's type: the index of a type argument, or a property. */
  readonly value?: number | string;
  readonly error?: number | string;
  /** The index of a type argument that is `true` for the one side, `false` for the other and `boolean` for either. */
  readonly succeeds?: number;
}

export const roles = [
  // Constructors, sync or async.
  "ok",
  "err",
  "some",
  // Guards, of a Result or an Option. The last two prove something only when they are true.
  "isOk",
  "isErr",
  "isOkAnd",
  "isErrAnd",
  // These throw on the other side. `orThrow` is meant to.
  "unwrap",
  "expect",
  "unwrapErr",
  "expectErr",
  "orThrow",
  // As `unwrap` and `unwrapErr`, but they throw only where no default is given.
  "unwrapWithDefault",
  "unwrapErrWithDefault",
  // Combinators, whose callbacks must not throw. `step` is any other such.
  "map",
  "mapErr",
  "andThen",
  "orElse",
  "tap",
  "tapErr",
  "step",
  // `pipe(subject, ...steps)`, whose steps are curried combinators.
  "pipe",
  // A handler for each side, and a handler for each tag of an error.
  "match",
  "matchError",
  // Any other that runs a callback at once and gives a plain value, as `mapOr` and `unwrapOrElse` do.
  "fold",
  // These give a pair, of which one half is missing.
  "valueAndError",
  "errorAndValue",
  // These catch what a callback throws. `catching` is any other such, as `wrap` or `tryMap`.
  "try",
  "tryAsync",
  "catching",
  // Runs a generator in which `yield*` propagates, or makes a function that does.
  "gen",
] as const;

export type Role = (typeof roles)[number];

/** The operations that catch what their callbacks throw. */
export const catchers: readonly Role[] = ["try", "tryAsync", "catching"];
/** The operations whose callbacks must not throw. */
export const combinators: readonly Role[] = ["map", "mapErr", "andThen", "orElse", "tap", "tapErr", "step", "gen"];
/** The operations that give the value, or else throw. */
export const unwraps: readonly Role[] = ["unwrap", "expect", "orThrow"];

/**
 * Code that a fix writes. `$name` is a hole. `@name` is an export of the package and `@path/name` one of a subpath; both
 * are imported as needed. A library that has no form for something leaves the template out, and that fix is not offered.
 */
export type Template =
  /** `$value` */
  | "ok"
  | "okVoid"
  | "okAsync"
  | "okAsyncVoid"
  /** `$error` */
  | "err"
  | "errAsync"
  /** `$error`, anything that was thrown, as an Error. Without a hole, `toErrorMapper` is the same as a `$mapError`. */
  | "toError"
  | "toErrorMapper"
  /** `$result`. `forward` is a failed Result, as a function with another success type may return it. */
  | "isOk"
  | "isErr"
  | "value"
  | "error"
  | "forward"
  | "orThrow"
  | "yield"
  /** `$result`, an Option */
  | "isSome"
  | "isNone"
  /** `$value`, `$error`: types */
  | "resultType"
  | "asyncType"
  /** `$run`, a function of no arguments, and `$mapError`. The unmapped forms keep the very object that was thrown. */
  | "try"
  | "tryMapped"
  | "tryAsync"
  | "tryAsyncMapped"
  /** The same two, with an async `$run`, for an installed version that lacks what they name. */
  | "tryAsyncFallback"
  | "tryAsyncMappedFallback"
  /** `$run`, the call of a transaction, and `$guard`, a name for what makes its callback roll back on a failure. */
  | "transaction"
  /** `$class`. A `$mapError` that gives what is of that class, and throws anything else again. */
  | "catching"
  /** `$test`, which tells control flow, and `$mapError` for the second. Each is a `$mapError` itself. */
  | "rethrowing"
  | "rethrowingMapped"
  /** `$result`, `$onOk`, `$onErr` */
  | "match"
  | "matchOption"
  /** `$result`, a sync one. Callees, for a callback that gives a promise, the library's thenable, a promised Result. */
  | "mapAsync"
  | "andThenAsync"
  | "andThenPromise"
  /** `$result`, `$fallback` */
  | "unwrapOr"
  /** `$value`, and `$makeError` for the first */
  | "fromNullable"
  | "optionFrom";
