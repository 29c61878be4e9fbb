import { isThenable } from "./awaitable.ts";
import type { ResultAsync } from "./result/async-index.ts";
import { fromPromise } from "./result/async.ts";
import type { Result } from "./result/index.ts";
import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "./result/types.ts";
import { err } from "./result/variants.ts";
import { entryFor, tagOf } from "./tag.ts";

/** A literal tag as the key of an arm: the member of a string enum becomes its text. */
type Literal<Tag> = Tag extends string
  ? string extends Tag
    ? never
    : `${Tag}`
  : Tag extends number
    ? `${number}` extends `${Tag}`
      ? never
      : Tag
    : never;

/** The literal tags of a union. */
type TagOf<V, Key extends string = "_tag"> = V extends string | number
  ? Literal<V>
  : V extends { readonly [K in Key]: infer Tag }
    ? Literal<Tag>
    : never;

/** The members that may carry one of these tags. */
type Having<V, Tags, Key extends string = "_tag"> = V extends unknown
  ? [Extract<TagOf<V, Key>, Literal<Tags>>] extends [never]
    ? never
    : V
  : never;

/** The members that are left when these tags are handled. */
type Without<V, Tags, Key extends string = "_tag"> = V extends unknown
  ? [TagOf<V, Key>] extends [never]
    ? V
    : [TagOf<V, Key>] extends [Literal<Tags>]
      ? never
      : V
  : never;

type Arms<V, Tags extends PropertyKey, Key extends string> = {
  [Tag in Tags]: (value: Tag extends "_" ? Without<V, Tags, Key> : Having<V, Tag, Key>) => unknown;
};

/** The arms that must be there: one for each tag, and `_` if some member has no literal tag. */
type Needed<V, Tags, Key extends string> = "_" extends Tags
  ? unknown
  : Record<TagOf<V, Key> | ([Without<V, TagOf<V, Key>, Key>] extends [never] ? never : "_"), unknown>;

type Exhaustive<V, Tags extends PropertyKey, Key extends string> = Record<Tags, unknown> &
  NoInfer<Needed<V, Tags, Key>>;

type Returned<A> = { [Tag in keyof A]: A[Tag] extends (value: never) => infer R ? R : never }[keyof A];

type AnyArms = Readonly<Record<string, (value: unknown) => unknown>>;

/**
 * Calls the arm for a value's tag. A missing arm is a compile error, unless there is a `_` arm for the rest. The tag is
 * the `_tag` property, or the property named by `key`; a string or a number is its own tag.
 * @example
 * match(error, { NotFoundError: () => 404, _: () => 500 });
 * match(shape, { circle: ({ radius }) => radius * 2, square: ({ side }) => side }, "kind");
 */
export function match<V, Tags extends TagOf<V, Key> | "_", A extends Arms<V, Tags, Key>, Key extends string = "_tag">(
  value: V,
  arms: A & Exhaustive<V, Tags, Key>,
  key?: Key,
): Returned<A>;
export function match(value: unknown, arms: AnyArms, key?: string): unknown {
  return dispatch(value, arms, key);
}

/**
 * The value of a Result, or what the arm for its error returns. The arms are those of {@link match}.
 * @example matchError(findName(id), { NotFoundError: () => "guest", ForbiddenError: () => "hidden" });
 */
export function matchError<
  R extends ResultLike,
  Tags extends TagOf<ErrorOf<R>, Key> | "_",
  A extends Arms<ErrorOf<R>, Tags, Key>,
  Key extends string = "_tag",
>(
  result: R,
  arms: A & Exhaustive<ErrorOf<R>, Tags, Key>,
  key?: Key,
): R extends AnyResult ? ValueOf<R> | Returned<A> : Promise<Awaited<ValueOf<R> | Returned<A>>>;
export function matchError(result: ResultLike, arms: AnyArms, key?: string): unknown {
  const handle = (error: unknown) => dispatch(error, arms, key);
  return isThenable(result) ? fromPromise(result).unwrapOrElse(handle) : result.unwrapOrElse(handle);
}

/**
 * Recovers from the errors with one tag, or with any of several, and removes them from the error type.
 * @example catchTag(findUser(id), "NotFoundError", () => ok(guest));
 */
export function catchTag<R extends AnyResult, Tag extends TagOf<ErrorOf<R>>, S extends AnyResult>(
  result: R,
  tag: Tag | readonly Tag[],
  recover: (error: Having<ErrorOf<R>, Tag>) => S,
): Result<ValueOf<R> | ValueOf<S>, Without<ErrorOf<R>, Tag> | ErrorOf<S>>;
export function catchTag<R extends PromiseLike<AnyResult>, Tag extends TagOf<ErrorOf<R>>, S extends ResultLike>(
  result: R,
  tag: Tag | readonly Tag[],
  recover: (error: Having<ErrorOf<R>, Tag>) => S,
): ResultAsync<ValueOf<R> | ValueOf<S>, Without<ErrorOf<R>, Tag> | ErrorOf<S>>;
// Compilers explain the last overload that fails. This one takes either kind of Result, so a misspelt tag gets the blame.
export function catchTag<R extends ResultLike, Tag extends TagOf<ErrorOf<R>>, S extends AnyResult>(
  result: R,
  tag: Tag | readonly Tag[],
  recover: (error: Having<ErrorOf<R>, Tag>) => S,
): ResultLike<ValueOf<R> | ValueOf<S>, Without<ErrorOf<R>, Tag> | ErrorOf<S>>;
export function catchTag(result: ResultLike, tag: unknown, recover: (error: never) => ResultLike): ResultLike {
  const tags: (string | undefined)[] = [tag].flat().map(String);
  const handle = (error: unknown) => (tags.includes(tagOf(error)) ? recover(error as never) : err(error)) as AnyResult;
  return isThenable(result) ? fromPromise(result).orElse(handle) : result.orElse(handle);
}

function dispatch(value: unknown, arms: AnyArms, key?: string): unknown {
  const tag = tagOf(value, key);
  const arm = entryFor(arms, tag) ?? arms._;
  if (arm) return arm(value);
  const missing = tag === undefined ? `a value with no ${key ?? "_tag"}` : JSON.stringify(tag);
  throw new TypeError(`match has no arm for ${missing}.`, { cause: value });
}
