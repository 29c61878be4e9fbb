/** Keeps the lines of a wrap short, by breaking the wrapper's arguments as a formatter would. */
import { is, type Node } from "../../compiler/syntax.ts";
import { ancestor } from "../../compiler/tree.ts";
import { between, indented, type Lines } from "../../edits/excerpt.ts";
import { indentationAt, lineStartAt, startsLine } from "../../edits/style.ts";

const width = 100;

/** Stand for the two functions in a wrapper's code, so that its own brackets and commas can be told from theirs. */
export const runMark = "\0";
export const mapErrorMark = "\u0001";

export interface Parts {
  /** The wrapper's code, with the marks. */
  readonly code: string;
  readonly run: Lines;
  readonly mapError: string;
  /** How many characters precede it on its line, after the indentation. Without this it stays on one line. */
  readonly lead: number | undefined;
}

export function laidOut(place: Node, { code, run, mapError, lead }: Parts): Lines {
  const file = place.getSourceFile();
  const filled = (text: string): Lines => {
    const [before = "", after] = text.split(runMark).map((part) => part.split(mapErrorMark).join(mapError));
    return after === undefined ? [before] : between(before, run, after);
  };
  const flat = filled(code);
  const margin = indentationAt(file, place.getStart()).length;
  const fits = flat.every((line, index) => margin + (index === 0 ? (lead ?? 0) : 0) + line.length < width);
  // `Result.try(run, mapError)` or `Result.try({ try: run, catch: mapError })`
  const list = new RegExp(`^([^(]*\\((?:\\{ )?)([^(){}]*${runMark}[^(){}]*?)((?: \\})?\\).*)$`).exec(code);
  if (fits || lead === undefined || !list) return flat;
  const [, opening = "", items = "", closing = ""] = list;
  const lines = items.split(", ").flatMap((item) => between("", filled(item), ","));
  return [opening.trimEnd(), ...indented(file, lines), ...filled(closing.trimStart())];
}

/** The `lead` of a wrapper that takes the place of a node, after `opening`. */
export function leadOf(node: Node, opening: string): number | undefined {
  const [file, start] = [node.getSourceFile(), node.getStart()];
  const column = start - lineStartAt(file, start) - indentationAt(file, start).length;
  return leadOfNewLine(node, opening.padStart(column + opening.length));
}

/** The `lead` of a wrapper in a new statement above a node. A block that is written on one line stays on one. */
export function leadOfNewLine(node: Node, opening: string): number | undefined {
  const statement = ancestor(node, ({ parent }) => is(parent, "Block", "SourceFile"));
  return statement && startsLine(statement) ? opening.length : undefined;
}
