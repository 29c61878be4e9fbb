/**
 * From places in the compiler's text to places in the file. The two differ for a Vue or Svelte component, whose parser
 * hands the compiler its scripts rearranged, and mixed with code of its own.
 */
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Range, ts } from "../compiler/syntax.ts";

export interface Positions {
  /** True for every file but a component. */
  readonly areTheSame: boolean;
  /** Nothing where either end lies in code that the user did not write in a script. */
  rangeOf(range: Range): Range | undefined;
}

/** A stretch of the compiler's text that the file has too, `shift` units further on. */
interface Stretch extends Range {
  readonly shift: number;
}

export function positionsIn(source: Readonly<TSESLint.SourceCode>, file: ts.SourceFile): Positions {
  // ESLint turns `#!` into `//` for the parser.
  if (source.text.replace(/^#!/, "//") === file.text.replace(/^#!/, "//")) {
    return { areTheSame: true, rangeOf: (range) => range };
  }
  const stretches = sharedStretches(source, file);
  const shiftAt = (position: number, side: keyof Range): number | undefined => {
    const before = stretches.findLast(({ start }) => (side === "start" ? start <= position : start < position));
    const after = stretches.find(({ start }) => start >= position);
    if (before && position <= before.end && !(side === "start" && after?.start === position)) return before.shift;
    // Between two nodes lie punctuation, comments and white space, which count where the file has the same.
    const reaches = (stretch: Stretch | undefined): stretch is Stretch => {
      if (!stretch) return false;
      const [from, to] = stretch === before ? [stretch.end, position] : [position, stretch.start];
      return file.text.slice(from, to) === source.text.slice(from + stretch.shift, to + stretch.shift);
    };
    return (side === "start" ? [after, before] : [before, after]).find(reaches)?.shift;
  };
  return {
    areTheSame: false,
    rangeOf({ start, end }) {
      const first = shiftAt(start, "start");
      const last = start === end ? first : shiftAt(end, "end");
      if (first === undefined || last === undefined || start + first > end + last) return undefined;
      return { start: start + first, end: end + last };
    },
  };
}

/** The largest nodes of the scripts that read the same in both texts, in the compiler's order. */
function sharedStretches(source: Readonly<TSESLint.SourceCode>, file: ts.SourceFile): Stretch[] {
  const stretches: Stretch[] = [];
  const pending: TSESTree.Node[] = source.ast.body.filter(({ type }) => !/^Svelte(?!ScriptElement)/.test(type));
  for (let node = pending.pop(); node; node = pending.pop()) {
    const twin = source.parserServices?.esTreeNodeToTSNodeMap?.get(node);
    if (twin?.getText(file) === source.getText(node)) {
      const start = twin.getStart(file);
      stretches.push({ start, end: twin.end, shift: node.range[0] - start });
      continue;
    }
    const fields = node as unknown as Record<string, TSESTree.Node | (TSESTree.Node | null)[] | null>;
    for (const key of source.visitorKeys[node.type] ?? []) {
      for (const child of [fields[key]].flat()) if (child) pending.push(child);
    }
  }
  return stretches.sort((a, b) => a.start - b.start);
}
