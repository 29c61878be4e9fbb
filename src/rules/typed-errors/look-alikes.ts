/**
 * Error classes with the same members, such as `class Full extends Error {}` and `class Locked extends Error {}`.
 * The compiler compares by structure, so it takes each for the other.
 */
import { memoize } from "../../compiler/memoize.ts";
import type { Type } from "../../compiler/type.ts";

/** Equal classes have equal shapes, so that a large union is not compared pair by pair. */
export const shapeOf = memoize((type: Type): string =>
  type
    .properties()
    .map((property) => `${property.name}=${String(property.type().literal())}`)
    .sort()
    .join(),
);

/** Collects the errors that can meet in one union. */
export class LookAlikes {
  readonly #byShape = new Map<string, Type[]>();

  /** Adds errors, and returns each of them that equals an earlier one, after that one. */
  add(errors: readonly Type[]): [Type, Type][] {
    const classes = errors.filter((error) => error.is("Object") && error.symbol()?.is("Class"));
    return classes
      .sort((a, b) => nameOf(a).localeCompare(nameOf(b), "en"))
      .flatMap((error): [Type, Type][] => {
        const similar = this.#byShape.get(shapeOf(error)) ?? [];
        if (similar.some((each) => each.symbol() === error.symbol())) return [];
        const twin = similar.find((each) => each.isAssignableTo(error) && error.isAssignableTo(each));
        if (!twin) this.#byShape.set(shapeOf(error), [...similar, error]);
        return twin ? [[twin, error]] : [];
      });
  }
}

export function nameOf(error: Type): string {
  return error.symbol()?.name ?? "";
}
