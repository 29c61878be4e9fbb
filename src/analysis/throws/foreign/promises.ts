/** A promise from a dependency can reject, unless a row or the shape of the function says otherwise. */
import { memoize } from "../../../compiler/memoize.ts";
import type { Signature } from "../../../compiler/signature.ts";
import type { Sym } from "../../../compiler/symbol.ts";
import { is, type ts } from "../../../compiler/syntax.ts";
import type { Type } from "../../../compiler/type.ts";
import { argumentsOf, type Invocation, invoked } from "../../../syntax/calls.ts";
import { inner, lastName, memberAccess, outer } from "../../../syntax/expressions.ts";
import { isTestFile } from "../../../syntax/file-kind.ts";
import { isFunction } from "../../../syntax/functions.ts";
import { bindingOf, rootDeclaration, usesOf } from "../../../syntax/scopes.ts";
import { builtInName } from "../../project/built-ins.ts";
import type { Analysis } from "../../results/analysis.ts";
import { heldBy, isPromise } from "../../results/containers.ts";
import type { Callee } from "../callee.ts";
import { settlementsOf } from "../exits.ts";
import { errorNamed, type Source, startsHere } from "../hazard.ts";
import { catalogued } from "./built-ins.ts";
import { isDependency, packageDeclaring, packageRow } from "./packages/index.ts";
import { rejects, sourcesOfRow } from "./row.ts";
import { relative } from "node:path";

export function rejectionsOf(analysis: Analysis, callee: Callee, call: Invocation): Source[] {
  if (!mayBeForeignPromise(callee, call)) return [];
  const { external } = callee;
  if (external && isDependency(external)) return rejectionsFrom(analysis, external, call);
  const callable = callableOf(analysis, call);
  if (!callable) return rejectionsOfGenerated(analysis, call);
  const builtIn = builtInName(analysis, callable);
  const row = builtIn === undefined ? packageRow(callable) : isPromisified(callable) ? rejects("Error") : catalogued(builtIn);
  if (row) return givesPromise(analysis, call) ? sourcesOfRow(analysis, row, call) : [];
  return builtIn === undefined ? rejectionsFrom(analysis, callable, call) : [];
}

/** What syntax can tell: there is no code to read, and the value of this very call is waited for. */
export function mayBeForeignPromise({ code, builtIn, inLibrary, isTrusted }: Callee, call: Invocation): boolean {
  if (code.length > 0 || builtIn !== undefined || inLibrary || isTrusted) return false;
  return isLastLink(call) && settlementsOf(call).some(({ kind }) => kind !== "passed" || isAdopted(call));
}

/** Nearly every call is an argument of some other. One that is the only argument of a method may be a promise handed over. */
function isAdopted(call: Invocation): boolean {
  const { parent } = outer(call);
  return is(parent, "CallExpression") && /^from/.test(lastName(invoked(parent)) ?? "");
}

/** Every link of `db.select().from(users).limit(1)` is a thenable, but only the last is run. */
function isLastLink(value: ts.Expression): boolean {
  const { parent } = outer(value);
  if (is(parent, "VariableDeclaration")) return usesOf(parent.name).some(isUsedAsPromise);
  return isUsedAsPromise(value);
}

function isUsedAsPromise(value: ts.Expression): boolean {
  const { parent } = outer(value);
  const member = is(parent, "PropertyAccessExpression") ? parent.name.text : undefined;
  return member === undefined || ["then", "catch", "finally"].includes(member);
}

/** The declaration behind a value that is called: an axios instance, or what `promisify` made. */
function callableOf(analysis: Analysis, call: Invocation): Sym | undefined {
  const callee = invoked(call);
  const type = analysis.checker.typeAt(callee).members().find((member) => member.is("Object", "Intersection"));
  const symbol = type?.parts()[0]?.symbol();
  if (!symbol || !isDependency(symbol) && builtInName(analysis, symbol) === undefined) return undefined;
  const declaration = is(callee, "Identifier") ? bindingOf(callee)?.declaration : undefined;
  // A bare function that a framework hands over, such as `next`, runs the application's own code.
  const isHandedOver = declaration && is(rootDeclaration(declaration), "Parameter") && symbol.is("TypeLiteral");
  return isHandedOver ? undefined : symbol;
}

/** The type of what `promisify` makes of one of Node's functions, or of any other. */
function isPromisified(callable: Sym): boolean {
  return callable.name === "__promisify__" || (callable.is("TypeLiteral") && callable.files().some((path) => path.endsWith("/util.d.ts")));
}

/** Prisma writes its client into the project. The promises that it declares there are still its own. */
function rejectionsOfGenerated(analysis: Analysis, call: Invocation): Source[] {
  if (!declaresThenable(analysis.checker.typeAt(invoked(call)))) return [];
  const type = analysis.checker.typeAt(call);
  const kin = isPromise(type) ? [type] : [type, ...type.baseTypes()];
  const owner = kin.flatMap((each) => [each.symbol(), each.alias()]).find((each) => each && packageDeclaring(each)?.rejectsWith);
  return owner ? rejectionsFrom(analysis, owner, call) : [];
}

function rejectionsFrom(analysis: Analysis, symbol: Sym, call: Invocation): Source[] {
  const errors = packageDeclaring(symbol)?.rejectsWith;
  if (!givesPromise(analysis, call)) return [];
  if (!errors && onlyHandsOn(analysis.checker.typeAt(invoked(call)))) return failuresOfCallbacks(call);
  if (!errors && (isPause(analysis, call) || resolvesToItsError(analysis, call))) return [];
  const kind = isRelease(call) || isInTest(analysis, call) ? "defect" : "expected";
  return (errors ?? [undefined]).map((error) => startsHere("rejects", errorNamed(error), kind));
}

/** Asks first what the callee declares, since the type of a call can take the compiler long. */
function givesPromise({ checker, containers }: Analysis, call: Invocation): boolean {
  if (is(call, "NewExpression") || !declaresThenable(checker.typeAt(invoked(call)))) return false;
  const type = checker.typeAt(call);
  return isThenable(type) && !containers.awaitedIn(type);
}

function isThenable(type: Type): boolean {
  return type.members().some(isPromise) || type.isThenable();
}

function signaturesOf(callee: Type): Signature[] {
  return callee.members().flatMap((member) => (member.is("Object", "Intersection") ? member.callSignatures() : []));
}

const declaresThenable = memoize((callee: Type): boolean =>
  signaturesOf(callee).some((signature) => {
    const returned = signature.returnType();
    return returned.members().some((member) => member.is("Instantiable")) || isThenable(returned);
  }),
);

/** `<T>(work: () => Promise<T>) => Promise<T>`: a limiter, lock, queue, retry or tracing span fails as its callback does. */
const onlyHandsOn = memoize((callee: Type): boolean =>
  signaturesOf(callee).some(
    (signature) =>
      isGeneric(signature.returnType()) &&
      signature.parameters().some((parameter) => signaturesOf(parameter.type().constraint() ?? callee).length > 0),
  ),
);

function isGeneric(type: Type): boolean {
  return type.members().some((member) => member.is("Instantiable") || (heldBy(member)?.some(isGeneric) ?? false));
}

function failuresOfCallbacks(call: Invocation): Source[] {
  return argumentsOf(call)
    .map(inner)
    .filter(isFunction)
    .map((callback) => ({ from: callback, route: { throws: "rejects", rejects: "rejects" } }));
}

/** `sleep(100)`: a plain function that is given a number and gives nothing back has only time to wait for. */
function isPause({ checker }: Analysis, call: Invocation): boolean {
  const [only, another] = argumentsOf(call);
  if (!only || another || !/^(sleep|delay|wait|pause|setTimeout)/.test(lastName(invoked(call)) ?? "")) return false;
  return checker.typeAt(only).members().every((member) => member.is("NumberLike"));
}

/** `const { data, error } = await client.send(…)` has its failures as values. */
function resolvesToItsError({ checker }: Analysis, call: Invocation): boolean {
  const outcomes = checker.typeAt(call).awaited().members();
  return outcomes.length > 1 && outcomes.every((each) => each.is("Object", "Intersection") && each.property("error") && each.property("data"));
}

/** Nothing can be done about a connection that does not close, so callers are not expected to handle it. */
function isRelease(call: Invocation): boolean {
  const method = memberAccess(invoked(call))?.name ?? "";
  return argumentsOf(call).length === 0 && /^\$?(close|destroy|disconnect|dispose|end|quit|release)$/.test(method);
}

/** In a test, a rejection is how the runner's `expect` fails the test, and any other should fail it too. */
function isInTest({ program }: Analysis, call: Invocation): boolean {
  return isTestFile(relative(program.folder, call.getSourceFile().fileName));
}
