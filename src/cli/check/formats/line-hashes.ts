/**
 * The fingerprint by which GitHub follows an alert from commit to commit. It is the value that GitHub's upload action
 * computes for a log without one, so alerts keep their identity, and the action has no mismatch to warn of.
 */

/** How many characters count from the start of a line, running on into the next ones. */
const width = 100;

/** Gives the fingerprint of the line that holds a position. */
export function lineHashes(text: string): (position: number) => string | undefined {
  const lines = [...text.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)];
  const squeezed = lines.map(([line]) => line.replace(/[ \t]/g, "").replace(/\r\n?/, "\n"));
  const all = `${squeezed.join("")}\uFFFF${"\0".repeat(width)}`;
  let offset = 0;
  const openings = squeezed.map(({ length }) => all.slice(offset, (offset += length) - length + width));
  return (position) => {
    const line = lines.findLastIndex(({ index }) => index <= position);
    const opening = openings[line];
    if (opening === undefined) return undefined;
    const occurrence = openings.slice(0, line + 1).filter((each) => each === opening).length;
    return `${hashOf(opening).toString(16)}:${occurrence}`;
  };
}

function hashOf(opening: string): bigint {
  return opening.split("").reduce((hash, unit) => BigInt.asUintN(64, hash * 37n + BigInt(unit.charCodeAt(0))), 0n);
}
