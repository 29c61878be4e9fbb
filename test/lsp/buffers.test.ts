import { describe, expect, it } from "vitest";
import { Buffers } from "../../src/lsp/buffers.ts";
import { pathOf } from "../../src/lsp/paths.ts";

describe("a file on a Windows drive", () => {
  const spellings = ["file:///c%3A/app/a%20b.ts", "file:///C:/app/a b.ts", "file:///C%3a/app/a%20b.ts"];

  it("has one path, with the drive's letter as a real path has it", () => {
    expect(spellings.map(pathOf)).toEqual(spellings.map(() => "C:/app/a b.ts"));
  });

  it("is one buffer, which keeps the address that it was opened by", () => {
    const buffers = new Buffers();
    buffers.open({ uri: spellings[0], languageId: "typescript", version: 1, text: "old" });
    buffers.change({ textDocument: { uri: spellings[1], version: 2 }, contentChanges: [{ text: "new" }] });
    expect(buffers.all()).toMatchObject([{ uri: spellings[0], text: "new", version: 2 }]);
    buffers.close(spellings[2]);
    expect(buffers.all()).toEqual([]);
  });
});
