import type { Node, ts } from "../compiler/syntax.ts";
import { contains } from "../compiler/tree.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { identifiersOf, isReference, lookUp } from "../syntax/scopes.ts";

const reserved = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

export function isIdentifierName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u.test(name);
}

/**
 * A name for a new variable at `place` that hides nothing and is hidden by nothing: the first free one of `wishes`, or
 * else the first with a number. `isTaken` knows the names that other edits of the same change introduce.
 */
export function freshName(
  place: Node,
  wishes: readonly [string, ...string[]],
  isTaken: (name: string) => boolean = () => false,
): string {
  const file = place.getSourceFile();
  const scope = enclosingFunction(place) ?? file;
  const clashes = (identifier: ts.Identifier): boolean =>
    contains(scope, identifier) && (isReference(identifier) || lookUp(identifier.text, identifier) !== undefined);
  const isFree = (name: string): boolean =>
    !isTaken(name) &&
    isIdentifierName(name) &&
    !reserved.has(name) &&
    !lookUp(name, place) &&
    !identifiersOf(file).get(name)?.some(clashes);
  const base = wishes.find(isIdentifierName) ?? "value";
  let name = wishes.find(isFree);
  for (let number = 2; name === undefined; number++) if (isFree(base + number)) name = base + number;
  return name;
}

/** The name for what a new `catch` clause or error mapper is given. Only new code mentions it, so each may use the same. */
export function causeName(place: Node): string {
  return lookUp("cause", place) ? freshName(place, ["error", "caught"]) : "cause";
}
