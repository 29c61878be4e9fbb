/** The return type of a converted function. */
import { promisedType } from "../../analysis/flow/promises.ts";
import type { Analysis, Context } from "../../analysis/results/analysis.ts";
import { returnedResult } from "../../analysis/results/returns.ts";
import { memoize } from "../../compiler/memoize.ts";
import { rangeOf, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { scratchWriter } from "../../edits/draft.ts";
import { type Edit, replace } from "../../edits/edit.ts";
import { accepts } from "../../edits/propagate.ts";
import { erasedCode, importableCode, spelledOut } from "../../edits/type-names.ts";
import type { Writer } from "../../edits/writer.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import type { FunctionNode } from "../../syntax/functions.ts";
import { ancestryOf } from "../try/arms.ts";
import { contextOf, type Declared, namedFunctionAt } from "./named.ts";
import { type Unit, valueTypeOf } from "./unit.ts";

const longestWrittenType = 60;

export function canDeclare(analysis: Analysis, unit: Unit, errors: readonly Type[]): boolean {
  const known = declarable(unit);
  if (known.some((each) => each.length === errors.length && each.every((error) => errors.includes(error)))) return true;
  const isPossible = unit.members.every((member) => {
    const context = contextOf(analysis, member.holder);
    return signatureEdits(context, scratchWriter(context), member, unit, errors) !== undefined;
  });
  if (isPossible) known.push(errors);
  return isPossible;
}

/** The lists of errors that a unit's signature is known to have room for. Each round of planning asks again. */
const declarable = memoize<Unit, (readonly Type[])[]>(() => []);

/** The edit that declares the Result. None where it is left to inference; nothing where a written type cannot change. */
export function signatureEdits(
  context: Context,
  writer: Writer,
  member: Declared,
  { givesPromise }: Unit,
  errors: readonly Type[],
): Edit[] | undefined {
  if (isJavaScript(context.file)) return [];
  const fn = namedFunctionAt(member.holder)?.fn ?? (member.holder as ts.MethodSignature);
  const written = fn.type && (givesPromise ? promisedType(fn.type) : fn.type);
  const inferred = fn.type ? undefined : valueTypeOf(context, member);
  // An empty success is worth a longer type, which tells `no-ok-null` that it is meant.
  const longest = inferred?.members().some((each) => each.is("Null", "Undefined")) ? undefined : longestWrittenType;
  const value = written?.getText() ?? (inferred && spelledOut(context, inferred, fn, longest));
  const end = written?.end ?? closingParenthesis(fn);
  const names = (imports = scratchWriter(context).imports): string[] | undefined =>
    namesOf(context, imports, errors, fn);
  if (value === undefined || end === undefined || !writer.can("resultType") || !names())
    return fn.type ? undefined : [];
  const result = writer.write("resultType", fn, { value, error: names(writer.imports)?.join(" | ") ?? "" });
  if (written) return [replace(written, result)];
  return [replace({ start: end - 1, end }, `): ${givesPromise ? `Promise<${result}>` : result}`)];
}

/** The edit that adds errors to the written type of a function that returns a Result. The compiler will judge its callers. */
export function widening(
  context: Context,
  writer: Writer,
  fn: FunctionNode,
  errors: readonly Type[],
): Edit[] | undefined {
  const known = returnedResult(context, fn)?.errors ?? [];
  const missing = errors.filter((error) => !known.some((each) => accepts(each, error)));
  if (!fn.type || missing.length === 0) return [];
  const [, error, more] = ((promisedType(fn.type) ?? fn.type) as Partial<ts.TypeReferenceNode>).typeArguments ?? [];
  const names = error && !more ? namesOf(context, writer.imports, missing, fn) : undefined;
  return (
    error && names && [replace(rangeOf(error), [...(known.length > 0 ? [error.getText()] : []), ...names].join(" | "))]
  );
}

/** A class is left out where the list has its base, unless that is only `Error`. */
export function withoutSubclasses(errors: readonly Type[]): Type[] {
  const classes = errors.flatMap((each) => (each.symbol()?.is("Class") ? [each.symbol()] : []));
  return errors.filter(
    (error) =>
      !ancestryOf(error)
        .slice(1)
        .some((base) => classes.includes(base)),
  );
}

function namesOf(
  context: Context,
  imports: Writer["imports"],
  errors: readonly Type[],
  place: ts.Node,
): string[] | undefined {
  const names = withoutSubclasses(errors).map(
    (type) =>
      importableCode(context, imports, type, place, "type") ??
      spelledOut(context, type, place, longestWrittenType) ??
      erasedCode(context, imports, type, place),
  );
  return names.every((name) => name !== undefined) ? [...new Set(names)].sort() : undefined;
}

/** Just after the parameters' parenthesis, which `x => …` lacks. */
function closingParenthesis(fn: ts.SignatureDeclarationBase): number | undefined {
  const closing = /(?:\s|,|\/\/.*|\/\*[^]*?\*\/)*\)/y;
  closing.lastIndex = fn.parameters.end;
  return closing.test(fn.getSourceFile().text) ? closing.lastIndex : undefined;
}
