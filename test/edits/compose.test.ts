import fc from "fast-check";
import { expect, it } from "vitest";
import { composeEdits, positionAfter } from "../../src/edits/compose.ts";
import { applyEdits, normalise } from "../../src/edits/edit.ts";

const steps = fc.array(fc.tuple(fc.nat(6), fc.nat(4), fc.string({ maxLength: 4 })), { maxLength: 5 });

function editsOf(text, drawn) {
  let end = 0;
  return normalise(
    drawn.map(([gap, length, replacement]) => {
      const start = Math.min(text.length, end + gap);
      end = Math.min(text.length, start + length);
      return { start, end, text: replacement };
    }),
  );
}

it("composes any rounds of edits into one that gives the same text", () => {
  const property = fc.property(fc.string({ maxLength: 30 }), fc.array(steps, { maxLength: 4 }), (original, rounds) => {
    let text = original;
    let total = [];
    for (const round of rounds) {
      const edits = editsOf(text, round);
      text = applyEdits(text, edits);
      total = composeEdits(total, edits, text);
    }
    expect(applyEdits(original, total)).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it("leaves the text between distant edits alone", () => {
  const first = [{ start: 0, end: 1, text: "AA" }];
  expect(composeEdits(first, [{ start: 5, end: 6, text: "" }], "AAbcd")).toEqual([
    ...first,
    { start: 4, end: 5, text: "" },
  ]);
  expect(positionAfter(first, 4)).toBe(5);
});
