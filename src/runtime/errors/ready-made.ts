import { BuiltInError } from "./built-in.ts";
import type { TaggedErrorOptions } from "./tagged.ts";

/** One thing wrong with some input. */
export interface Issue {
  readonly message: string;
  /** The keys that lead to the field. Empty for the input as a whole. */
  readonly path: readonly (string | number)[];
  readonly code?: string;
}

/**
 * Input is wrong, field by field.
 * @example new ValidationError("Invalid user", { issues: [{ path: ["age"], message: "Must be a number" }] });
 */
export class ValidationError extends BuiltInError("ValidationError", { category: "validation" })<{
  issues: readonly Issue[];
}> {
  constructor(message: string, options: TaggedErrorOptions & { readonly issues?: readonly Issue[] | undefined } = {}) {
    super(message, { ...options, issues: options.issues ?? [] });
  }
}

/**
 * The request cannot be understood.
 * @example new BadRequestError("The cursor is malformed");
 */
export class BadRequestError extends BuiltInError("BadRequestError", { category: "bad-request" }) {}

/**
 * The caller is not signed in.
 * @example new UnauthorizedError("The token has expired");
 */
export class UnauthorizedError extends BuiltInError("UnauthorizedError", { category: "unauthorized" })<{
  /** The `WWW-Authenticate` header. Default: `Bearer`. */
  challenge?: string | undefined;
}> {}

/**
 * The caller is known, and may not do this.
 * @example new ForbiddenError("Only the owner can delete a list");
 */
export class ForbiddenError extends BuiltInError("ForbiddenError", { category: "forbidden" }) {}

/**
 * The thing asked for does not exist.
 * @example new NotFoundError("No such user");
 */
export class NotFoundError extends BuiltInError("NotFoundError", { category: "not-found" }) {}

/**
 * The request clashes with the present state.
 * @example new ConflictError("That name is taken");
 */
export class ConflictError extends BuiltInError("ConflictError", { category: "conflict" }) {}

/**
 * A business rule forbids it.
 * @example new DomainError("A shipped order cannot be cancelled");
 */
export class DomainError extends BuiltInError("DomainError", { category: "domain" }) {}

/**
 * The caller has asked too often.
 * @example new RateLimitError("Slow down");
 */
export class RateLimitError extends BuiltInError("RateLimitError", { category: "rate-limit" })<{
  retryAfterSeconds?: number | undefined;
}> {}

/**
 * A fault of our own.
 * @example new UnexpectedError("The ledger does not balance");
 */
export class UnexpectedError extends BuiltInError("UnexpectedError", { category: "unexpected" }) {}

/**
 * A service that we depend on failed.
 * @example new ExternalServiceError("The bank did not answer");
 */
export class ExternalServiceError extends BuiltInError("ExternalServiceError", { category: "external-service" }) {}

/**
 * We cannot serve just now.
 * @example new ServiceUnavailableError("Down for maintenance");
 */
export class ServiceUnavailableError extends BuiltInError("ServiceUnavailableError", { category: "unavailable" })<{
  retryAfterSeconds?: number | undefined;
}> {}

/**
 * It took too long.
 * @example new TimeoutError("No answer in 5 seconds");
 */
export class TimeoutError extends BuiltInError("TimeoutError", { category: "timeout" }) {}
