/** What the type of a function tells of its promise. It is asked once for all of the function's calls. */
import { memoize } from "../../../compiler/memoize.ts";
import type { Signature } from "../../../compiler/signature.ts";
import type { Type } from "../../../compiler/type.ts";
import { heldBy, isPromise } from "../../results/containers.ts";

function signaturesOf(callee: Type): Signature[] {
  return callee.members().flatMap((member) => (member.is("Object", "Intersection") ? member.callSignatures() : []));
}

/** The members of what its overloads declare that they return. */
export const returnedBy = memoize((callee: Type): readonly Type[] =>
  signaturesOf(callee).flatMap((signature) => signature.returnType().members()),
);

export function isThenable(type: Type): boolean {
  return type.members().some((member) => member.is("Object") && isPromise(member)) || type.isThenable();
}

export function mayReturnThenable(callee: Type): boolean {
  return returnedBy(callee).some((type) => type.is("Instantiable") || isThenable(type));
}

/** `<T>(work: () => Promise<T>) => Promise<T>`: a limiter, lock, queue, retry or tracing span fails as its callback does. */
export const onlyHandsOn = memoize((callee: Type): boolean =>
  signaturesOf(callee).some(
    (signature) => isGeneric(signature.returnType()) && signature.parameters().some((each) => isCallable(each.type())),
  ),
);

function isCallable(type: Type): boolean {
  const known = type.constraint();
  return known !== undefined && signaturesOf(known).length > 0;
}

function isGeneric(type: Type): boolean {
  return type.members().some((member) => member.is("Instantiable") || heldBy(member)?.some(isGeneric));
}
