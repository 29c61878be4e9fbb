import { issuesOf } from "../errors/format.ts";
import { tagOf } from "../tag.ts";
import { clipped } from "../validate/issues.ts";
import { type ErrorStatus, statusOf, titleOf, withoutContext } from "./status.ts";

/** A small request can have an issue for every few bytes. */
export const maxIssues = 100;

/** The body of an error response, as RFC 9457 defines it. */
export interface ProblemDetails {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly detail?: string;
  readonly instance?: string;
  /** The error's code, or else its tag. */
  readonly code?: string;
  /** The first 100 messages, by dotted field path. The key for the input as a whole is empty. */
  readonly errors?: Readonly<Record<string, readonly string[]>>;
  readonly correlationId?: string;
  readonly [extension: string]: unknown;
}

export interface ProblemOptions {
  /** Statuses that replace the defaults, as in `{ DomainError: 409 }`. */
  readonly errorStatus?: ErrorStatus | undefined;
  /** Members to add to a 4xx body, or to replace there, such as `type`. Never called for a 5xx. */
  readonly extend?: ((error: unknown) => Readonly<Record<string, unknown>> | undefined) | undefined;
  /** The URI of this occurrence, usually the path of the request. */
  readonly instance?: string | undefined;
  /** Ties the response to the log. */
  readonly correlationId?: string | undefined;
}

/**
 * Describes an error to a client. A 4xx gives its message, code and issues. A 5xx gives nothing of the error.
 * @example toProblemDetails(new NotFoundError("No such user")).status; // 404
 */
export function toProblemDetails(error: unknown, options: ProblemOptions = {}): ProblemDetails {
  const { errorStatus, extend, instance, correlationId } = options;
  const inner = withoutContext(error);
  const status = statusOf(inner, errorStatus);
  const problem = { type: "about:blank", title: titleOf(status), status, ...given({ instance, correlationId }) };
  return status >= 500 ? problem : { ...problem, ...disclosed(inner), ...extend?.(inner), status };
}

function disclosed(error: unknown): object {
  const code = tagOf(error, "code") ?? tagOf(error);
  return given({ detail: tagOf(error, "message"), code, errors: messagesByField(error) });
}

function messagesByField(error: unknown): Record<string, string[]> | undefined {
  const messages = new Map<string, string[]>();
  for (const issue of issuesOf(error).slice(0, maxIssues)) {
    const [field, message] = [clipped(issue.path.join(".")), clipped(issue.message)];
    if (!messages.get(field)?.push(message)) messages.set(field, [message]);
  }
  return messages.size > 0 ? Object.fromEntries(messages) : undefined;
}

const given = (members: object) =>
  Object.fromEntries(Object.entries(members).filter(([, value]) => value !== undefined));
