/** A promise from a dependency can reject, unless a row or the shape of the function says otherwise. */
import { memoize } from "../../../compiler/memoize.ts";
import type { Sym } from "../../../compiler/symbol.ts";
import { is } from "../../../compiler/syntax.ts";
import type { Type } from "../../../compiler/type.ts";
import { argumentsOf, type Invocation, invoked } from "../../../syntax/calls.ts";
import { lastName, memberAccess } from "../../../syntax/expressions.ts";
import { isFunction } from "../../../syntax/functions.ts";
import { bindingOf, rootDeclaration } from "../../../syntax/scopes.ts";
import { builtInName } from "../../project/built-ins.ts";
import type { Analysis } from "../../results/analysis.ts";
import { isPromise } from "../../results/containers.ts";
import { type Callee, calleeOf } from "../callee.ts";
import { errorNamed, type Source, startsHere } from "../hazard.ts";
import { catalogued } from "./built-ins.ts";
import { isDependency, packageDeclaring, packageGenerating, packageRow } from "./packages/index.ts";
import type { Package } from "./packages/package.ts";
import { rejects, type Row, sourcesOfRow } from "./row.ts";
import { isThenable, mayReturnThenable, onlyHandsOn, returnedBy } from "./signatures.ts";
import { isAwaited, isWaitedFor } from "./waited-for.ts";

/** Fetches in one round trip what `rejectionsOf` will ask first about these calls. */
export function prefetchPromises(analysis: Analysis, calls: readonly Invocation[]): void {
  analysis.checker.prefetchTypes(() =>
    calls
      .filter((call) => isWaitedFor(call) && isUnread(calleeOf(analysis, invoked(call))))
      .flatMap((call) => (isAwaited(call) ? [call, invoked(call)] : [invoked(call)])),
  );
}

export function rejectionsOf(analysis: Analysis, callee: Callee, call: Invocation): Source[] {
  if (!isUnread(callee) || !isWaitedFor(call) || isContinuation(analysis, call)) return [];
  if (analysis.checker.knowsTypeAt(call) && !givesPromise(analysis, call)) return [];
  const { external } = callee;
  const generator = packageGenerating(lastName(invoked(call)));
  if (generator) return rejectionsFrom(analysis, generator, call);
  if (external && isDependency(external)) return rejectionsFrom(analysis, packageDeclaring(external), call);

  const type = analysis.checker.typeAt(invoked(call));
  const callable = callableOf(type);
  const builtIn = callable && builtInName(analysis, callable);
  if (!callable || (builtIn === undefined && !isDependency(callable))) {
    const owner = ownerOfThenable(type);
    return owner ? rejectionsFrom(analysis, owner, call) : [];
  }
  const row = builtIn === undefined ? packageRow(callable) : (catalogued(builtIn) ?? promisified(callable));
  if (row) return givesPromise(analysis, call) ? sourcesOfRow(analysis, row, call) : [];
  return builtIn === undefined ? rejectionsFrom(analysis, packageDeclaring(callable), call) : [];
}

function isUnread({ code, builtIn, inLibrary, isTrusted }: Callee): boolean {
  return code.length === 0 && builtIn === undefined && !inLibrary && !isTrusted;
}

/** The declaration of the type of a value that is called, such as an axios instance. */
const callableOf = memoize((callee: Type): Sym | undefined => {
  const callable = callee.members().find((member) => member.is("Object", "Intersection"));
  return callable?.parts()[0]?.symbol();
});

/** `next`, or any other bare function that a framework passes in, runs the application's own code. */
function isContinuation({ checker }: Analysis, call: Invocation): boolean {
  const callee = invoked(call);
  const declaration = is(callee, "Identifier") ? bindingOf(callee)?.declaration : undefined;
  if (!declaration || !is(rootDeclaration(declaration), "Parameter")) return false;
  return lastName(callee) === "next" || (callableOf(checker.typeAt(callee))?.is("TypeLiteral") ?? false);
}

/** The row for what `promisify` makes: of one of Node's functions, or of any other. */
function promisified(callable: Sym): Row | undefined {
  const isGeneral = callable.is("TypeLiteral") && callable.files().some((path) => path.endsWith("/util.d.ts"));
  return isGeneral || callable.name === "__promisify__" ? rejects("Error") : undefined;
}

/** Prisma writes its client into the project. The kind of promise that it declares there is still its own. */
const ownerOfThenable = memoize((callee: Type): Package | undefined =>
  returnedBy(callee)
    .filter((type) => type.is("Object") && !isPromise(type) && type.isThenable())
    .flatMap((type) => [type, ...type.baseTypes()])
    .flatMap((type) => type.symbol() ?? [])
    .map(packageDeclaring)
    .find((owner) => owner?.rejectsWith),
);

function rejectionsFrom(analysis: Analysis, owner: Package | undefined, call: Invocation): Source[] {
  if (!givesPromise(analysis, call)) return [];
  const errors = owner?.rejectsWith;
  if (!errors && onlyHandsOn(analysis.checker.typeAt(invoked(call)))) return failuresOfCallbacks(analysis, call);
  if (!errors && (isPause(analysis, call) || resolvesToItsError(analysis, call))) return [];
  const kind = isRelease(call) ? "defect" : "expected";
  return (errors ?? [undefined]).map((error) => startsHere("rejects", errorNamed(error), kind));
}

/** The type of a call can take the compiler long, so one that is only returned is first judged by what its callee declares. */
function givesPromise({ checker, containers }: Analysis, call: Invocation): boolean {
  if (!checker.knowsTypeAt(call) && !isAwaited(call) && !mayReturnThenable(checker.typeAt(invoked(call)))) return false;
  const type = checker.typeAt(call);
  // `Response | Promise<Response>` is a promise only if a hook of the application's gives one.
  const present = type.members().filter((member) => !member.is("Undefined", "Null"));
  return present.length > 0 && present.every(isThenable) && !containers.awaitedIn(type);
}

function failuresOfCallbacks(analysis: Analysis, call: Invocation): Source[] {
  return argumentsOf(call)
    .flatMap((argument) => calleeOf(analysis, argument).code.filter(isFunction))
    .map((callback) => ({ from: callback, route: { throws: "rejects", rejects: "rejects" } }));
}

/** `sleep(100)` */
function isPause({ checker }: Analysis, call: Invocation): boolean {
  const [duration] = argumentsOf(call);
  if (!duration || !/^(sleep|delay|wait|pause)$/.test(lastName(invoked(call)) ?? "")) return false;
  return checker
    .typeAt(duration)
    .members()
    .every((member) => member.is("NumberLike"));
}

/** It has its failures as values: as `{ data, error }`, or as the Result of a library that we do not know. */
function resolvesToItsError({ checker }: Analysis, call: Invocation): boolean {
  const outcomes = checker.typeAt(call).awaited().members();
  const allHave = (name: string): boolean =>
    outcomes.length > 0 && outcomes.every((type) => type.is("Object", "Intersection") && type.property(name));
  return (outcomes.length > 1 && allHave("error") && allHave("data")) || allHave("isOk");
}

/** Nothing can be done about a connection that does not close or roll back, so callers are not expected to handle it. */
function isRelease(call: Invocation): boolean {
  const method = memberAccess(invoked(call))?.name ?? "";
  return (
    argumentsOf(call).length === 0 && /^\$?(close|destroy|disconnect|dispose|end|quit|release|rollback)$/.test(method)
  );
}
