import { isRecord } from "../collection.ts";
import { err } from "../result/variants.ts";
import { bodyHeaders } from "./headers.ts";
import { hopByHop } from "./pass-on.ts";
import type { Incoming } from "./request.ts";
import { requestContext, type ServerOptions } from "./route.ts";
import { HttpError, titleOf } from "./status.ts";
import { respondToThrow, toResponse } from "./to-response.ts";

type Fields = Record<string, unknown>;

/** Answers for something that a framework caught: its own refusal keeps its status and headers, and all else is a 500. */
export function answerCaught(
  thrown: unknown,
  request: Pick<Incoming, "url" | "headers">,
  server: ServerOptions,
): Response {
  const { errorStatus, extend, onServerError } = server;
  const options = { errorStatus, extend, onServerError, ...requestContext(request, server) };
  const fields = (thrown ?? {}) as Fields;
  const status = refusalStatus(fields);
  if (status === undefined) return respondToThrow(thrown, options);
  const error = new HttpError(detailOf(fields, status), { status, code: "request_refused", cause: thrown });
  return toResponse(err(error), { ...options, headers: ownHeaders(fields) });
}

function refusalStatus(thrown: Fields): number | undefined {
  const { statusCode, status = statusCode, expose } = thrown;
  if (typeof status !== "number") return undefined;
  if (status >= 400 && status < 500) return isMarkedPublic(thrown) || hasOnlyStatus(thrown) ? status : undefined;
  // A 503 tells the client to come back. http-errors marks every 5xx that it makes as not to be exposed.
  return status === 503 && (isMarkedPublic(thrown) || expose === false) ? status : undefined;
}

function detailOf(thrown: Fields, status: number): string {
  // A parser's message quotes the body, which may hold a password.
  if (thrown instanceof SyntaxError) return "The request body is not valid JSON.";
  return isMarkedPublic(thrown) && typeof thrown.message === "string" ? thrown.message : titleOf(status);
}

/** Express and Fastify mark what a client may see. */
function isMarkedPublic(thrown: Fields): boolean {
  const { expose, code } = thrown;
  return expose === true || thrown instanceof URIError || (typeof code === "string" && code.startsWith("FST_"));
}

/** How plugins such as a rate limiter refuse. An HTTP client's error has more fields, and another server's status. */
function hasOnlyStatus(thrown: unknown): boolean {
  return thrown instanceof Error && thrown.constructor === Error && Object.keys(thrown).join() === "statusCode";
}

/** Both frameworks send an error's `headers`, such as `WWW-Authenticate`, `Retry-After` and `Allow`. */
function ownHeaders({ headers }: Fields): Record<string, string[]> {
  const sendable = Object.entries(isRecord(headers) ? headers : {}).filter(
    ([name, value]) => value !== undefined && ![...bodyHeaders, ...hopByHop].includes(name.toLowerCase()),
  );
  return Object.fromEntries(sendable.map(([name, value]) => [name, [value].flat().map(String)]));
}
