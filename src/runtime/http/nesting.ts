import { isRecord } from "../collection.ts";

/** A schema checks by recursion, and a few thousand levels overflow the stack. */
export const defaultMaxDepth = 128;

const [quote, backslash, openList, closeList, openObject, closeObject] = [0x22, 0x5c, 0x5b, 0x5d, 0x7b, 0x7d];

/** Gives a test for each chunk of JSON text in turn, which is true once arrays and objects nest deeper than the limit. */
export function watchNesting(maxDepth: number): (chunk: Uint8Array) => boolean {
  let depth = 0;
  let inString = false;
  let escaped = false;
  return (chunk) => {
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index];
      if (escaped) escaped = false;
      else if (byte === quote) inString = !inString;
      else if (inString) escaped = byte === backslash;
      else if (byte === closeList || byte === closeObject) depth--;
      else if ((byte === openList || byte === openObject) && ++depth > maxDepth) return true;
    }
    return false;
  };
}

/** The same question for a body that a framework has parsed. An upload's body may hold bytes, streams and cycles. */
export function nestsDeeper(body: unknown, maxDepth: number): boolean {
  const seen = new Set<object>();
  let level = [body];
  for (let depth = 1; level.length > 0; depth++) {
    const below: unknown[] = [];
    for (const value of level) {
      if (!(Array.isArray(value) || isRecord(value)) || seen.has(value)) continue;
      if (depth > maxDepth) return true;
      seen.add(value);
      for (const member of Object.values(value)) if (typeof member === "object") below.push(member);
    }
    level = below;
  }
  return false;
}
