import { defineField } from "./field.ts";
import { toStored } from "./stored.ts";

/** How much an error matters to whoever reads the log. */
export type Severity = "info" | "warning" | "error" | "critical";

/** The kind of failure. `resultwise/http` chooses the status by it. */
export type ErrorCategory =
  | "validation"
  | "bad-request"
  | "unauthorized"
  | "forbidden"
  | "not-found"
  | "conflict"
  | "domain"
  | "rate-limit"
  | "unexpected"
  | "external-service"
  | "unavailable"
  | "timeout";

/** What every tagged error takes beside its own fields. */
export interface TaggedErrorOptions {
  /** A stable name for programs to test, such as `"card_declined"`. */
  readonly code?: string | undefined;
  /** Details for the log. They are never sent in an HTTP response. */
  readonly metadata?: Readonly<Record<string, unknown>> | undefined;
  readonly severity?: Severity | undefined;
  readonly cause?: unknown;
}

/** What every error of a class starts with. */
export interface TaggedErrorDefaults extends Pick<TaggedErrorOptions, "code" | "severity"> {
  readonly category?: ErrorCategory | undefined;
}

/** An Error with a literal `_tag`. */
export interface TaggedError<Tag extends string = string> extends Error {
  readonly _tag: Tag;
  readonly category: ErrorCategory;
  readonly severity: Severity;
  readonly code?: string;
  readonly metadata?: Readonly<Record<string, unknown>>;
  readonly cause?: unknown;
}

const reserved = ["_tag", "category", "name", "message", "stack"] as const;
type OwnFields = object & { readonly [Key in (typeof reserved)[number]]?: never };

/** A base class made by {@link TaggedError}. Its options are required if one of its fields is. */
export interface TaggedErrorClass<Tag extends string> {
  new <Fields extends OwnFields = object>(
    message: string,
    ...options: object extends Fields ? [options?: Fields & TaggedErrorOptions] : [options: Fields & TaggedErrorOptions]
  ): TaggedError<Tag> & Readonly<Fields>;
  readonly tag: Tag;
  readonly prototype: Error;
}

/**
 * Defines an Error class with a literal `_tag` and typed fields.
 * @example
 * class OutOfStock extends TaggedError("OutOfStock", { category: "conflict" })<{ sku: string }> {}
 * new OutOfStock("None left", { sku: "A-1" });
 */
export function TaggedError<Tag extends string>(tag: Tag, defaults?: TaggedErrorDefaults): TaggedErrorClass<Tag>;
/* @__NO_SIDE_EFFECTS__ */
export function TaggedError(tag: string, defaults: TaggedErrorDefaults = {}): unknown {
  const { category = "unexpected", severity = "error", code } = defaults;
  class Tagged extends Error {
    static readonly tag = tag;

    constructor(message: string, options: TaggedErrorOptions = {}) {
      super(message, options);
      Object.assign(this, { _tag: tag, category, severity }, code !== undefined && { code });
      for (const [key, value] of Object.entries(options)) {
        const taken = key === "cause" || reserved.some((name) => name === key);
        if (!taken && value !== undefined) defineField(this, key, value);
      }
    }

    toJSON() {
      return toStored(this);
    }
  }
  // On the prototype, the name is in place when the engine writes the stack.
  defineField(Tagged.prototype, "name", tag, false);
  return Tagged;
}
