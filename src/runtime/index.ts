export { catching, type ExceptionTable } from "./errors/catching.ts";
export { context, ContextError } from "./errors/context.ts";
export { formatError } from "./errors/format.ts";
export * from "./errors/ready-made.ts";
export { rethrowing } from "./errors/rethrowing.ts";
export type { FromJSONOptions } from "./errors/revive.ts";
export {
  type ErrorCategory,
  type Severity,
  TaggedError,
  type TaggedErrorClass,
  type TaggedErrorDefaults,
  type TaggedErrorOptions,
} from "./errors/tagged.ts";
export { toError } from "./errors/to-error.ts";
export { UnwrapError } from "./errors/unwrap.ts";
export { catchTag, match, matchError } from "./match.ts";
export { Option } from "./option/index.ts";
export type { AnyOption, None, Some, SomeOf } from "./option/types.ts";
export { none, some } from "./option/variants.ts";
export { Page, type PageCounts } from "./page.ts";
export { ResultAsync } from "./result/async-index.ts";
export { errAsync, okAsync } from "./result/async.ts";
export { Result } from "./result/index.ts";
export type { Plain, PlainResult } from "./result/plain-types.ts";
export type { TraverseOptions } from "./result/traverse.ts";
export type { AnyResult, Err, ErrorOf, Ok, ResultLike, ValueOf } from "./result/types.ts";
export { err, ok } from "./result/variants.ts";

// Several entry points use these in signatures, so a user's declarations can hold them only by name.
export type { Awaitable } from "./awaitable.ts";
export type { MemberOf } from "./collection.ts";
export type { AnyError, MapError } from "./result/types.ts";
