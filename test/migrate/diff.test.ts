import { applyPatch } from "diff";
import { expect, it } from "vitest";
import { diffOf } from "../../src/cli/migrate/diff.ts";

it.each([3, 2000])("gives a patch that turns %i lines into the new text", (length) => {
  const lines = Array.from({ length }, (_, index) => (index % 3 ? `line ${index}` : "}"));
  const before = lines.join("\n");
  const after = lines.flatMap((line, index) => (index % 7 === 2 ? ["new", `${line}!`] : line)).join("\n");
  expect(applyPatch(before, `${diffOf({ path: "a.ts", before, after }).join("\n")}\n`)).toBe(after);
});
