import { kindOf } from "../collection.ts";
import { tokensOf } from "./headers.ts";

/** These are about one connection (RFC 9110, sections 7.6.1 and 11.7), as are those that `Connection` names. */
export const hopByHop = [
  "connection",
  "keep-alive",
  "proxy-authenticate",
  "proxy-authentication-info",
  "proxy-connection",
  "te",
  "trailer",
  "transfer-encoding",
  "upgrade",
];

/** `fetch` undoes these codings and keeps the header. If it meets any other, it leaves the body alone. */
const decodedByFetch = /^(gzip|x-gzip|deflate|br|zstd)$/i;
const ofEncodedBytes = ["content-encoding", "content-length", "content-digest", "repr-digest", "content-md5", "digest"];

const streamed = new WeakSet<Response>();

// Some servers replace the global class, so a fetched Response need not be an instance of it.
export const isResponse = (value: unknown): value is Response =>
  value instanceof Response || kindOf(value) === "Response";

/** Whether the body is the handler's own stream, which may be large or endless, and not JSON of ours. */
export const isStreamed = (response: Response): boolean => streamed.has(response);

/** A copy to send on, whose headers can be changed. The body is not read. */
export function passOn(original: Response): Response {
  const { body, status, statusText, url } = original;
  const headers = new Headers(original.headers);
  // Only a fetched Response has a URL. The headers of one that was made by hand are meant as they are.
  if (url) dropUpstreamFraming(headers, body !== null);
  const copy = new Response(body, { status, statusText, headers });
  streamed.add(copy);
  return copy;
}

function dropUpstreamFraming(headers: Headers, hasBody: boolean): void {
  const named = tokensOf(headers.get("connection")).filter((name) => /^[\w-]+$/.test(name));
  for (const name of [...hopByHop, ...named]) headers.delete(name);
  if (!hasBody) headers.delete("content-length");

  const codings = tokensOf(headers.get("content-encoding"));
  if (codings.length === 0 || !codings.every((coding) => decodedByFetch.test(coding))) return;
  for (const name of ofEncodedBytes) headers.delete(name);
  // A strong tag promises the same bytes.
  const etag = headers.get("etag");
  if (etag?.startsWith('"')) headers.set("etag", `W/${etag}`);
}
