/** Whether a library's own types let steps be chained, with `andThen` or with `yield*`. */
import type { ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import type { Analysis } from "./analysis.ts";
import type { Container } from "./containers.ts";
import { nameFor } from "./libraries/index.ts";

/** Whether `andThen` on a Result takes these steps. In some libraries it keeps the error type, as its signature tells. */
export function canChain(
  { checker, containers }: Analysis,
  first: ts.Expression,
  steps: readonly Container[],
): boolean {
  const [side] = checker.typeAt(first).members();
  const name = steps[0] && nameFor(steps[0].library, "andThen");
  const [signature, overload] = (name ? side?.propertyType(name)?.callSignatures() : undefined) ?? [];
  const wanted = overload ? undefined : signature?.parameterType(0).callSignatures()[0]?.returnType();
  const limit = wanted?.is("Object") ? containers.of(wanted)?.errors : undefined;
  if (!limit || limit.some((error) => error.is("Instantiable"))) return true;
  return steps.every(({ errors }) => allAmong(errors, limit));
}

export function allAmong(errors: readonly Type[], limit: readonly Type[]): boolean {
  return errors.every((error) => limit.some((allowed) => error.isAssignableTo(allowed)));
}

/** Whether `yield*` takes a type. Older releases of a library have `gen`, and yet no iterable Results. */
export function iterates(type: Type, inAsync: boolean): boolean {
  const method = inAsync ? /@(iterator|asyncIterator)\b/ : /@iterator\b/;
  return type.members().every((member) => member.properties().some(({ name }) => method.test(name)));
}
