/**
 * Types that are read off a function's signature, and must go on meaning its value.
 *
 *     type User = Awaited<ReturnType<typeof findUser>>; // ValueOf<ReturnType<typeof findUser>>
 */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { defaultLibrary } from "../../analysis/results/libraries/index.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { scratchWriter } from "../../edits/draft.ts";
import { mentionsOf } from "./callers.ts";
import { contextOf, type Declared } from "./named.ts";

/** Each type with its mention of the function. */
export function derivedTypesOf(
  analysis: Analysis,
  member: Declared,
  givesPromise: boolean,
): [Node, ts.TypeReferenceNode][] {
  return mentionsOf(analysis, member).flatMap((mention): [Node, ts.TypeReferenceNode][] => {
    const { parent: query } = is(mention.parent, "QualifiedName") ? mention.parent : mention;
    const returned = is(query, "TypeQuery") ? applied("ReturnType", query) : undefined;
    const value = returned && givesPromise ? applied("Awaited", returned) : returned;
    return value && scratchWriter(contextOf(analysis, value)).library === defaultLibrary ? [[mention, value]] : [];
  });
}

function applied(name: string, { parent }: Node): ts.TypeReferenceNode | undefined {
  return is(parent, "TypeReference") && parent.typeName.getText() === name ? parent : undefined;
}
