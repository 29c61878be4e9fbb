import type { Awaitable } from "../awaitable.ts";
import {
  BadRequestError,
  ConflictError,
  DomainError,
  ExternalServiceError,
  ForbiddenError,
  type Issue,
  NotFoundError,
  RateLimitError,
  ServiceUnavailableError,
  TimeoutError,
  UnauthorizedError,
  ValidationError,
} from "../errors/ready-made.ts";
import type { ResultAsync } from "../result/async-index.ts";
import type { Result } from "../result/index.ts";
import { attemptAsync } from "../result/try.ts";
import { err, ok } from "../result/variants.ts";
import type { Infer, Schema } from "../validate/schema.ts";
import { validateAsync } from "../validate/validate.ts";
import { type BodyLimits, checkedLimits, chunksOf, describeFault, readJson } from "./body.ts";
import { HttpError } from "./status.ts";

/** Every way that {@link fromResponse} fails. */
export type ResponseError =
  | ValidationError
  | BadRequestError
  | UnauthorizedError
  | ForbiddenError
  | NotFoundError
  | ConflictError
  | DomainError
  | RateLimitError
  | HttpError
  | ExternalServiceError
  | ServiceUnavailableError
  | TimeoutError;

export interface FromResponseOptions<S extends Schema = Schema> {
  /** Checks, and gives a type to, the body of a success. */
  readonly schema?: S | undefined;
  /** Default: 16 MiB. */
  readonly maxBodyBytes?: number | undefined;
  /** How deep arrays and objects may nest. Default: 128. */
  readonly maxBodyDepth?: number | undefined;
}

/**
 * Reads a response: a 2xx gives its JSON, and any other status the matching error. No answer at all, or a 2xx whose
 * body is not what was asked for, gives an `ExternalServiceError`.
 * @example await fromResponse(fetch(url), { schema: User });
 */
export function fromResponse<S extends Schema = Schema>(
  response: Awaitable<Response>,
  { schema, maxBodyBytes = 16 * 1024 * 1024, maxBodyDepth }: FromResponseOptions<S> = {},
): ResultAsync<Infer<S>, ResponseError> {
  const limits = checkedLimits(maxBodyBytes, maxBodyDepth);
  const unusable = (cause: unknown) => new ExternalServiceError("The response does not fit the schema.", { cause });
  return attemptAsync(
    () => response,
    (cause) => new ExternalServiceError("The request got no response.", { cause }),
  )
    .andThen((answer) => read(answer, limits))
    .andThen((body) => (schema ? validateAsync(schema, body).mapErr(unusable) : ok(body)));
}

async function read(response: Response, limits: BodyLimits): Promise<Result<unknown, ResponseError>> {
  const body = await readJson(chunksOf(response.body), limits);
  // Frees the connection. A stream that has already failed refuses, which changes nothing.
  if (!body.ok) response.body?.cancel().catch(() => {});
  if (!response.ok) return err(errorFor(response, body.unwrapOr(undefined)));
  return body.mapErr((fault) => {
    const details = { cause: fault.cause, metadata: { status: response.status } };
    return new ExternalServiceError(`The response body ${describeFault(fault, limits)}.`, details);
  });
}

function errorFor({ status, headers }: Response, body: unknown): ResponseError {
  const { detail, title, code, errors } = (body ?? {}) as Record<string, unknown>;
  const message = text(detail) ?? text(title) ?? `The server answered with status ${status}.`;
  const options = { code: text(code), metadata: { status, body } };
  const retryAfterSeconds = secondsToWait(headers.get("retry-after"));
  switch (status) {
    case 400: {
      const issues = issuesIn(errors);
      return issues.length > 0
        ? new ValidationError(message, { ...options, issues })
        : new BadRequestError(message, options);
    }
    case 401:
      return new UnauthorizedError(message, { ...options, challenge: headers.get("www-authenticate") ?? undefined });
    case 403:
      return new ForbiddenError(message, options);
    case 404:
      return new NotFoundError(message, options);
    case 409:
      return new ConflictError(message, options);
    case 422:
      return new DomainError(message, options);
    case 429:
      return new RateLimitError(message, { ...options, retryAfterSeconds });
    case 503:
      return new ServiceUnavailableError(message, { ...options, retryAfterSeconds });
    case 504:
      return new TimeoutError(message, options);
    default:
      return status >= 400 && status < 500
        ? new HttpError(message, { ...options, status })
        : new ExternalServiceError(message, options);
  }
}

const text = (value: unknown) => (typeof value === "string" && value !== "" ? value : undefined);

function issuesIn(errors: unknown): Issue[] {
  if (typeof errors !== "object" || errors === null || Array.isArray(errors)) return [];
  return Object.entries(errors).flatMap(([field, messages]) => {
    const path = field === "" ? [] : field.split(".");
    return [messages as unknown].flat().flatMap((message) => (typeof message === "string" ? [{ path, message }] : []));
  });
}

/** `Retry-After` is a count of seconds, or a date, which starts with the name of a day. */
function secondsToWait(header: string | null): number | undefined {
  if (header === null) return undefined;
  if (/^\d+$/.test(header)) return Number(header);
  // Every HTTP date is in UTC, and the asctime form does not say so (RFC 9110, section 5.6.7).
  const date = /^(Mon|Tue|Wed|Thu|Fri|Sat|Sun)/.test(header) ? Date.parse(header.replace(/ \d{4}$/, "$& GMT")) : NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, Math.ceil((date - Date.now()) / 1000));
}
