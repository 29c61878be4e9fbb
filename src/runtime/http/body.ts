import { checkNumber } from "../limits.ts";
import { attempt } from "../result/try.ts";
import type { Result } from "../result/index.ts";
import { err, ok } from "../result/variants.ts";
import { defaultMaxDepth, watchNesting } from "./nesting.ts";

/** Why a body gave no JSON. */
export interface BodyFault {
  readonly kind: "too-large" | "too-deep" | "cut-off" | "malformed";
  readonly cause?: unknown;
}

export interface BodyLimits {
  readonly maxBodyBytes: number;
  readonly maxBodyDepth: number;
}

export function checkedLimits(maxBodyBytes: number, maxBodyDepth = defaultMaxDepth): BodyLimits {
  checkNumber("maxBodyBytes", maxBodyBytes, { min: 0, whole: true });
  checkNumber("maxBodyDepth", maxBodyDepth, { min: 1, whole: true });
  return { maxBodyBytes, maxBodyDepth };
}

export type Chunks = AsyncIterable<Uint8Array>;

/** Not every browser can iterate a stream. */
export async function* chunksOf(stream: ReadableStream<Uint8Array> | null): Chunks {
  if (!stream) return;
  const reader = stream.getReader();
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value;
  } finally {
    reader.releaseLock();
  }
}

/** Reads JSON, and stops reading at a limit. An empty body gives `undefined`. */
export async function readJson(chunks: Chunks, limits: BodyLimits): Promise<Result<unknown, BodyFault>> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const pieces: Uint8Array[] = [];
  const isTooDeep = watchNesting(limits.maxBodyDepth);
  let size = 0;
  try {
    for await (const chunk of chunks) {
      size += chunk.byteLength;
      if (size > limits.maxBodyBytes) return err({ kind: "too-large" });
      if (isTooDeep(chunk)) return err({ kind: "too-deep" });
      pieces.push(chunk);
    }
  } catch (cause) {
    return err({ kind: "cut-off", cause });
  }
  if (size === 0) return ok();
  const text = () => pieces.map((piece) => decoder.decode(piece, { stream: true })).join("") + decoder.decode();
  return attempt(
    (): unknown => JSON.parse(text()),
    (cause) => ({ kind: "malformed", cause }),
  );
}

export function describeFault({ kind }: BodyFault, limits: BodyLimits): string {
  if (kind === "too-large") return `is larger than ${limits.maxBodyBytes} bytes`;
  if (kind === "too-deep") return `is nested deeper than ${limits.maxBodyDepth} levels`;
  return kind === "cut-off" ? "could not be read to its end" : "is not valid JSON";
}
