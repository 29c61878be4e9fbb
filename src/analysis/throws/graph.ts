import type { Node } from "../../compiler/syntax.ts";
import { type Hazard, isHazard, passedOn, type Source } from "./hazard.ts";

/** A bound for each mode and kind, which keeps the work linear where thousands of functions throw a class each. */
export const mostClasses = 12;

interface Link {
  readonly to: Node;
  readonly source: Source;
  /** Its place among the sources of `to`. */
  readonly rank: number;
}

interface Arrival extends Link {
  readonly hazard: Hazard;
}

/**
 * Spreads failures from where they start to all the code that they reach. It explores only what it is asked about, does
 * not recurse, and gives the same answers in whatever order the questions come.
 */
export class HazardGraph {
  readonly #solved = new Map<Node, readonly Hazard[]>();

  constructor(
    private readonly sourcesOf: (node: Node) => readonly Source[],
    /** Told of each batch of nodes before `sourcesOf` is asked about them. */
    private readonly prefetch: (nodes: readonly Node[]) => void,
  ) {}

  /** The nearest failure of each class, mode and kind, nearest first. */
  hazardsOf(node: Node): readonly Hazard[] {
    this.solve([node]);
    return this.#solved.get(node) ?? [];
  }

  /** The failures that some sources bring, for code that is not itself in the graph. */
  hazardsFrom(sources: readonly Source[]): Hazard[] {
    return sources.flatMap((source) =>
      (isHazard(source.from) ? [source.from] : this.hazardsOf(source.from))
        .filter((hazard) => source.admits?.(hazard) ?? true)
        .flatMap((hazard) => passedOn(hazard, source) ?? []),
    );
  }

  /** Works out several nodes together, which takes fewer round trips than one by one. */
  solve(roots: readonly Node[]): void {
    const explored = this.#explore(roots);
    const dependents = new Map<Node, Link[]>([...explored.keys()].map((node) => [node, []]));
    const byDistance: (Arrival[] | undefined)[] = [];
    const send = (hazard: Hazard, link: Link): void =>
      void (byDistance[hazard.distance] ??= []).push({ ...link, hazard });

    for (const [to, sources] of explored) {
      for (const [rank, source] of sources.entries()) {
        const link = { to, source, rank };
        const known = isHazard(source.from) ? [source.from] : this.#solved.get(source.from);
        if (known) for (const hazard of known) send(hazard, link);
        else dependents.get(source.from as Node)?.push(link);
      }
    }

    const found = new Map<Node, Hazard[]>([...explored.keys()].map((node) => [node, []]));
    for (const arrivals of byDistance) {
      for (const { to, source, hazard } of arrivals?.sort(inStableOrder) ?? []) {
        const held = found.get(to) ?? [];
        const passed = passedOn(hazard, source);
        if (!passed || !isNews(passed, held) || source.admits?.(hazard) === false) continue;
        held.push(passed);
        for (const link of dependents.get(to) ?? []) send(passed, link);
      }
    }
    // Only now, since the checker may throw to cancel a request, and half an answer must not be kept.
    for (const [node, hazards] of found) this.#solved.set(node, hazards);
  }

  #explore(roots: readonly Node[]): Map<Node, readonly Source[]> {
    const explored = new Map<Node, readonly Source[]>();
    const unseen = (nodes: readonly Node[]): Node[] =>
      [...new Set(nodes)].filter((node) => !this.#solved.has(node) && !explored.has(node));
    for (let batch = unseen(roots); batch.length > 0;) {
      this.prefetch(batch);
      const sources = batch.flatMap((node) => {
        const own = this.sourcesOf(node);
        explored.set(node, own);
        return own;
      });
      batch = unseen(sources.flatMap(({ from }) => (isHazard(from) ? [] : [from])));
    }
    return explored;
  }
}

function isNews({ kind, mode, classes, inputs }: Hazard, held: readonly Hazard[]): boolean {
  // A failure that a caller's arguments may excuse cannot stand for one that they may not.
  const covers = (other: Hazard): boolean =>
    !other.inputs || (inputs?.every((each) => other.inputs?.includes(each)) ?? false);
  const alike = held.filter(
    (each) => each.mode === mode && each.kind === kind && (kind !== "expected" || covers(each)),
  );
  return alike.length < mostClasses && alike.every((each) => each.classes[0] !== classes[0]);
}

// Arrivals from one source were accepted there in this same order, and the sort keeps it.
function inStableOrder(a: Arrival, b: Arrival): number {
  return a.rank - b.rank;
}
