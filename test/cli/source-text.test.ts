import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { decodeSource, reencode, replaceFile } from "../../src/engine/source-text.ts";
import { temporaryFolder } from "../support/folder.ts";

const encoders = {
  "utf-8": (text) => Buffer.from(text),
  "utf-8-bom": (text) => Buffer.from(`\uFEFF${text}`),
  "utf-16le": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "utf-16be": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};

describe("rewriting a source", () => {
  it.each(Object.entries(encoders))("keeps %s", (encoding, encode) => {
    const path = join(temporaryFolder({ "a.ts": encode("'é😀'\r\n") }), "a.ts");
    expect(decodeSource(readFileSync(path))).toEqual({ text: "'é😀'\r\n", encoding, lossless: true });
    expect(reencode(path, "'é😀'\r\n", "'ü'\r\n")).toEqual(encode("'ü'\r\n"));
  });

  it.each([
    ["a legacy code page", Buffer.from("'é'", "latin1")],
    ["UTF-16 that is cut short", encoders["utf-16be"]("ab").subarray(0, 5)],
  ])("refuses %s", (_name, bytes) => {
    const path = join(temporaryFolder({ "a.ts": bytes }), "a.ts");
    expect(() => reencode(path, decodeSource(bytes).text, "")).toThrow(/Save it as UTF-8/);
  });

  it("refuses a file that has changed since it was read", () => {
    expect(() => reencode(join(temporaryFolder({ "a.ts": "new" }), "a.ts"), "old", "")).toThrow(/changed during/);
  });
});

describe("replaceFile", () => {
  it("writes through a link, keeps the mode and leaves nothing behind", () => {
    const folder = temporaryFolder({ "real.ts": "old" });
    chmodSync(join(folder, "real.ts"), 0o775);
    symlinkSync("real.ts", join(folder, "link.ts"));
    replaceFile(join(folder, "link.ts"), "new");
    expect(readFileSync(join(folder, "real.ts"), "utf8")).toBe("new");
    expect(lstatSync(join(folder, "link.ts")).isSymbolicLink()).toBe(true);
    expect(statSync(join(folder, "real.ts")).mode & 0o777).toBe(0o775);
    expect(readdirSync(folder).sort()).toEqual(["link.ts", "real.ts"]);
  });

  it("names the cause of a failure, and cleans up", () => {
    const folder = temporaryFolder({ "folder/a.ts": "" });
    expect(() => replaceFile(join(folder, "none/a.ts"), "")).toThrow(/its folder does not exist/);
    expect(() => replaceFile(join(folder, "folder"), "")).toThrow(/it is a folder/);
    expect(readdirSync(folder)).toEqual(["folder"]);
  });
});
