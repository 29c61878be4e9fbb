/** A row of data: how one function of the platform or of a package fails. */
import type { Node } from "../../../compiler/syntax.ts";
import { type Invocation, isDirectCall } from "../../../syntax/calls.ts";
import type { Analysis } from "../../results/analysis.ts";
import type { Call } from "../../results/operations.ts";
import { givenRaw } from "../converted-arguments.ts";
import { errorNamed, type FailureKind, type Mode, type Source, startsHere } from "../hazard.ts";

export type CallTest = (analysis: Analysis, call: Call) => boolean;

/** The raw values among what a call converts. */
export type Input = (analysis: Analysis, call: Call) => readonly Node[];

export interface Row {
  readonly mode: Mode;
  /** The classes that it fails with. None if it cannot fail. */
  readonly errors: readonly string[];
  /** Expected, if not given. */
  readonly kind?: FailureKind;
  /** It is taken to fail unless the call passes this test. */
  readonly unless?: CallTest;
  /** It is taken to succeed unless the call passes this test. */
  readonly only?: CallTest;
  /** It converts this. Where none of that is raw, it fails only through a bug. */
  readonly input?: Input;
}

export type Rows = Readonly<Record<string, Row>>;

export const throws = (...errors: string[]): Row => ({ mode: "throws", errors });
export const rejects = (...errors: string[]): Row => ({ mode: "rejects", errors });
export const cannotFail: Row = rejects();

/** The same row for several names, which are separated by white space. */
export function each(names: string, row: Row): Rows {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, row]));
}

/** As `each`, for the members of one or more classes, interfaces or modules. */
export function members(owners: string, names: string, row: Row): Rows {
  const qualified = owners.split(" ").flatMap((owner) => names.split(/\s+/).map((name) => `${owner}.${name}`));
  return each(qualified.join(" "), row);
}

/** What a row says of one call, or else of any. */
export function sourcesOfRow(analysis: Analysis, row: Row, call: Invocation | undefined): Source[] {
  const isDirect = isDirectCall(call);
  const fails = isDirect ? (row.only?.(analysis, call) ?? true) && !row.unless?.(analysis, call) : !row.only;
  if (!fails) return [];
  const sources = row.errors.map((error) => startsHere(row.mode, errorNamed(error), row.kind));
  const { input } = row;
  return isDirect && input
    ? sources.map((source) => ({ ...source, judge: (hazard) => givenRaw(hazard, input(analysis, call)) }))
    : sources;
}
