/** Files as people save them. A rewritten file keeps its encoding, byte-order mark, mode and links. */
import { isUtf8 } from "node:buffer";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { SetupError } from "../compiler/setup-error.ts";

export interface SourceText {
  /** As the compiler reads it: without the byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
  /** False where the bytes are not valid in that encoding, as in a legacy code page. Writing would then lose some. */
  readonly lossless: boolean;
}

const marks = {
  "utf-8-bom": Buffer.of(0xef, 0xbb, 0xbf),
  "utf-16le": Buffer.of(0xff, 0xfe),
  "utf-16be": Buffer.of(0xfe, 0xff),
  "utf-8": Buffer.of(),
};

export type Encoding = keyof typeof marks;

export function decodeSource(bytes: Buffer): SourceText {
  const marked = (each: Encoding): boolean => bytes.subarray(0, marks[each].length).equals(marks[each]);
  const encoding = (Object.keys(marks) as Encoding[]).find(marked) ?? "utf-8";
  const body = bytes.subarray(marks[encoding].length);
  const littleEndian = encoding === "utf-16be" ? Buffer.from(body.subarray(0, body.length & ~1)).swap16() : body;
  const text = littleEndian.toString(encoding.startsWith("utf-16") ? "utf16le" : "utf8");
  return { text, encoding, lossless: encodeSource(text, encoding).equals(bytes) };
}

function encodeSource(text: string, encoding: Encoding): Buffer {
  const body = Buffer.from(text, encoding.startsWith("utf-16") ? "utf16le" : "utf8");
  return Buffer.concat([marks[encoding], encoding === "utf-16be" ? body.swap16() : body]);
}

export function readSource(path: string): SourceText {
  try {
    return decodeSource(fs.readFileSync(path));
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** The text of a file whose bytes are not valid in its encoding. Nothing for a sound file, or one that cannot be read. */
export function lossyText(path: string): string | undefined {
  try {
    const bytes = fs.readFileSync(path);
    const source = isUtf8(bytes) ? undefined : decodeSource(bytes);
    return source?.lossless === false ? source.text : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The bytes that give a file the text `after`. Throws a `SetupError` where the file no longer holds `before`, or where
 * some of its bytes would be lost.
 */
export function reencode(path: string, before: string, after: string): Buffer {
  const { text, encoding, lossless } = readSource(path);
  if (!lossless) throw new SetupError(`${path} is not valid UTF-8 or UTF-16, so it was left alone. Save it as UTF-8.`);
  if (text !== before) throw new SetupError(`${path} changed during the run, so it was left alone. Run this again.`);
  return encodeSource(after, encoding);
}

/** Replaces or creates a file in one step, so that a reader or a crash never meets half of it. */
export function replaceFile(path: string, content: Uint8Array | string): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  const target = old ? fs.realpathSync(path) : path;
  const temporary = join(dirname(target), `.resultwise-${crypto.randomUUID()}.tmp`);
  try {
    // A rename asks only for leave to write the folder, and would overrule a read-only file.
    if (old) fs.accessSync(target, fs.constants.W_OK);
    fs.writeFileSync(temporary, content, { flag: "wx", mode: old?.mode });
    if (old) {
      if (process.getuid?.() === 0) fs.chownSync(temporary, old.uid, old.gid);
      fs.chmodSync(temporary, old.mode);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw fileError("write", path, error);
  }
}

const causes: Readonly<Record<string, string>> = {
  ENOENT: "it or its folder does not exist. Check the path",
  EISDIR: "it is a folder. Name a file",
  EACCES: "permission is denied. Check its owner and mode",
  EPERM: "permission is denied. Check its owner and mode",
  EROFS: "the file system is read-only. Work on a copy",
  ENOSPC: "the disk is full. Free some space",
};

function fileError(verb: string, path: string, cause: unknown): SetupError {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new SetupError(`Could not ${verb} ${path}: ${causes[code] ?? message}.`, { cause });
}
