/**
 * A catch clause that cleans up and throws again can return the project's errors where it threw them.
 *
 *     catch (error) { spinner.fail(); throw error; }
 *
 *     catch (error) { spinner.fail(); if (error instanceof NotFound) return err(error); throw error; }
 */
import type { Context } from "../../analysis/results/analysis.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import type { Skip } from "../skip.ts";
import type { BodyPlan } from "./body.ts";
import { type Arrival, type Failures, raisedBy } from "./failures.ts";
import { tryAround } from "./named.ts";
import type { Site } from "./steps.ts";
import { canPick, classesIn, stillThrows } from "./wraps.ts";

/** The classes that are returned in front of each rethrow. */
export type Rethrows = ReadonlyMap<ts.ThrowStatement, readonly Type[]>;

export function rethrowsIn(
  context: Context,
  failures: Failures,
  { owner, bridges }: BodyPlan,
  sites: readonly Site[],
  errorsOf: (site: Site) => readonly Type[],
): Rethrows | Skip {
  const thrown: (Pick<Arrival, "from" | "place" | "isReturned"> & { errors: Iterable<Type> })[] = [];
  for (const arrival of failures.arrivalsIn(owner)) {
    const { from } = arrival;
    // A rethrow only passes on what another arrival has brought.
    if (is(from, "ThrowStatement") && !failures.thrownBy(from)) continue;
    thrown.push({ ...arrival, errors: sites.some(({ node }) => node === from) ? arrival.ofCallbacks : arrival.errors });
  }
  for (const site of bridges.keys()) {
    const raised = raisedBy(site.node, site.isPromise);
    if (raised) thrown.push({ ...raised, from: site.node, errors: errorsOf(site) });
  }

  const found = new Map<ts.ThrowStatement, Type[]>();
  for (const raised of thrown.filter(({ place, isReturned }) => !isReturned && tryAround(place))) {
    for (const error of classesIn(raised.errors)) {
      for (const rethrow of failures.rethrowsOf(raised.place, error)) {
        const errors = [...new Set([...(found.get(rethrow) ?? []), error])];
        if (!canPick(context, errors, rethrow)) return stillThrows(errors, raised.from);
        found.set(rethrow, errors);
      }
    }
  }
  return found;
}
