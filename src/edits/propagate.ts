/** Handing a failure on to the caller of the enclosing function. */
import { promisedType } from "../analysis/flow/promises.ts";
import type { Context } from "../analysis/results/analysis.ts";
import { type Container, declaredName } from "../analysis/results/containers.ts";
import type { Library } from "../analysis/results/libraries/library.ts";
import { operationTaking, outcomeType, returnedResult } from "../analysis/results/returns.ts";
import { destinationsFrom, destinationsOf } from "../analysis/results/wider-errors.ts";
import { lineageOf } from "../analysis/throws/lineage.ts";
import { throwMayRollBack } from "../analysis/throws/transactions.ts";
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { ancestor, contains } from "../compiler/tree.ts";
import type { Type } from "../compiler/type.ts";
import { memberName } from "../syntax/expressions.ts";
import { isTypeScript } from "../syntax/file-kind.ts";
import { enclosingFunction, type FunctionNode, isAsync, isGenerator } from "../syntax/functions.ts";
import { identifiersOf } from "../syntax/scopes.ts";
import { type Edit, insert, replace } from "./edit.ts";
import { typeCode } from "./type-names.ts";
import type { Writer } from "./writer.ts";

export type ErrorType = Type | "unknown";

export interface Failure {
  /** Code for the error. */
  readonly error: string;
  /** Code for a Result of the writer's library that is known to have failed with it, where there is one. */
  readonly result?: string | undefined;
  /** The members of the error's type. */
  readonly types: readonly ErrorType[];
}

/** The Result that a `return` at `place` must give, and whether that is in the body of a `gen`. */
export function promisedAt(
  context: Context,
  place: Node,
): { fn: FunctionNode; container: Container; library: Library; inGen: boolean } | undefined {
  const fn = enclosingFunction(place);
  if (!fn) return undefined;
  const gen = isGenerator(fn) ? operationTaking(context, fn, "gen") : undefined;
  const container = gen ? context.containers.awaitedIn(outcomeType(context, gen)) : returnedResult(context, fn);
  return container?.family === "result"
    ? { fn, container, library: container.library, inGen: gen !== undefined }
    : undefined;
}

/**
 * The `return` statement, without its semicolon, that leaves with a failure, and the edits that make room for its type.
 * The writer must be for the library of `promisedAt`. Nothing where the outcome might not compile.
 */
export function failureExit(
  context: Context,
  writer: Writer,
  place: Node,
  { error, result, types }: Failure,
): { code: string; edits: Edit[] } | undefined {
  const promised = promisedAt(context, place);
  if (promised?.library !== writer.library || leavesFinally(place, promised.fn)) return undefined;
  const { fn, container, inGen } = promised;
  if (!fn.type && callsItself(fn)) return undefined;
  const returned = context.checker.signatureOf(fn)?.returnType();
  const pending = !inGen && !isAsync(fn) && returned?.members().every((member) => member.isThenable());
  const form = pending && container.async ? "errAsync" : result === undefined ? "err" : "forward";
  const edits = writer.can(form) ? roomFor(context, writer, place, types) : undefined;
  if (!edits) return undefined;
  const failed = writer.write(form, place, { error, result: result ?? "" });
  // Where the function's type is inferred, the flag of a plain `{ ok: false }` would become a boolean.
  const exact = !fn.type && failed.endsWith("}") && isTypeScript(context.file) ? `${failed} as const` : failed;
  return { code: `return ${pending && form !== "errAsync" ? `Promise.resolve(${exact})` : exact}`, edits };
}

/**
 * The edits that let the function around `place` fail with these types too: none if it can already, or else a wider
 * written type. Nothing where a type cannot be written, where a caller depends on the narrower one, or where
 * a transaction would commit on the error.
 */
export function roomFor(
  context: Context,
  writer: Writer,
  place: Node,
  types: readonly ErrorType[],
): Edit[] | undefined {
  if (throwMayRollBack(context, place)) return undefined;
  const edits: Edit[] = [];
  const pending = [enclosingFunction(place)];
  const seen = new Set<FunctionNode | undefined>();
  while (pending.length > 0) {
    const fn = pending.pop();
    if (seen.has(fn)) continue;
    seen.add(fn);
    const errors = fn?.body && promisedAt(context, fn.body)?.container.errors;
    if (!fn || !errors) return undefined;
    const missing = types.filter((type) => !errors.some((known) => accepts(known, type)));
    if (missing.length === 0) continue;
    const widening = fn.type ? widened(context, writer, fn.type, errors, missing) : [];
    const destinations = widening && destinationsOf(context, fn);
    // A fix edits one file, and a caller's signature is not this function's business.
    const isOwn = (destination: FunctionNode): boolean => ancestor(fn, (node) => node === destination) !== undefined;
    if (!widening || !destinations?.every((each) => each === fn || isOwn(each))) return undefined;
    edits.push(...widening);
    pending.push(...destinations);
  }
  return edits;
}

/** As `roomFor`, for an expression whose own Result is about to get these error types. */
export function roomDownstream(
  context: Context,
  writer: Writer,
  result: ts.Expression,
  types: readonly ErrorType[],
): Edit[] | undefined {
  if (throwMayRollBack(context, result)) return undefined;
  const destinations = new Set(destinationsFrom(context, [result]) ?? [undefined]);
  if (destinations.size === 0) return [];
  const own = enclosingFunction(result);
  return own && destinations.size === 1 && destinations.has(own) ? roomFor(context, writer, result, types) : undefined;
}

/** Two error classes with the same fields are one type to the compiler, but not to `instanceof` or to a reader. */
export function accepts(known: Type, type: ErrorType): boolean {
  if (known === type || known.is("Unknown", "Any")) return true;
  if (type === "unknown" || !type.isAssignableTo(known)) return false;
  const wanted = known.is("Object") ? known.symbol() : undefined;
  return (
    !wanted?.is("Class", "Interface") ||
    !type.is("Object") ||
    !known.isAssignableTo(type) ||
    lineageOf(type).includes(declaredName(wanted))
  );
}

/** The edits that add members to the error type in a written return type, whoever may depend on it. */
export function widened(
  context: Context,
  writer: Writer,
  written: ts.TypeNode,
  errors: readonly Type[],
  missing: readonly ErrorType[],
): Edit[] | undefined {
  written = promisedType(written) ?? written;
  const [first, second, more] = is(written, "TypeReference") ? (written.typeArguments ?? []) : [];
  const [value, error] = writer.library.errorFirst ? [second, first] : [first, second];
  if (!value || !error || more || is(error, "FunctionType", "ConditionalType")) return undefined;
  const members = context.checker.writtenType(error).members();
  if (members.length !== errors.length || !members.every((member) => errors.includes(member))) return undefined;
  const types = missing.filter((type): type is Type => type !== "unknown" && !type.is("Unknown"));
  if (types.length < missing.length) return [replace(error, "unknown")];
  const names = types.map((type) => typeCode(context, writer.imports, type, error));
  if (names.includes(undefined)) return undefined;
  const added = [...new Set(names)].sort().join(" | ");
  return [members.length === 0 ? replace(error, added) : insert(error.end, ` | ${added}`)];
}

/** The compiler cannot infer a return type that depends on the function's own. */
function callsItself(fn: FunctionNode): boolean {
  const name = memberName(fn.name ? fn : (fn.parent as ts.NamedDeclaration));
  const mentions = name === undefined ? [] : (identifiersOf(fn.getSourceFile()).get(name) ?? []);
  return mentions.some((mention) => fn.body && contains(fn.body, mention));
}

/** A `return` in a `finally` block would swallow the exception or the value that is on its way out. */
function leavesFinally(place: Node, fn: FunctionNode): boolean {
  const isFinally = (node: Node): boolean => is(node.parent, "TryStatement") && node.parent.finallyBlock === node;
  return ancestor(place, (node) => node === fn || isFinally(node)) !== fn;
}
