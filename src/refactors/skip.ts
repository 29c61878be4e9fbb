import type { CompilerError } from "../compiler/program.ts";

/** Why a try statement or a function stays as it is. The keys are public: `--format json` prints them. */
export const reasons = {
  "type-error": "the rewrite would add a type error",
  "syntax-error": "the file has a syntax error",
  "no-library": "the file cannot import the Result library",
  "no-wrapper": "the installed library has no function that catches and keeps what was thrown",
  suppressed: "an eslint-disable comment turns prefer-result off here",
  "too-deep": "try statements nest more than 30 deep here",
  encoding: "the file is not valid UTF-8 or UTF-16",

  detached: "it runs apart from its module, where an import is out of reach",

  "mixed-exits": "the try block is left in several ways, which would take a flag to tell apart",
  yields: "the try block yields, which a callback cannot",
  evaluates: "it calls eval, whose code may use a name that would change",
  "super-call": "the try block calls super(), which a callback cannot",
  "hoisted-var": "a var of the try block is used outside it",
  "hidden-assignment": "the compiler would not see an assignment that is made in a callback",
  "unawaited-promise": "the try block may return a promise whose rejection it does not catch",
  "catch-all": "it is a boundary, there for the failures that nobody expects",
  test: "it lies in a test, which expects an exception",
  "throws-again": "its error would be thrown again at once, since its function returns no Result",
  "no-gain": "as a Result it would be no shorter or clearer, and its error would get no type",
  timing: "it would go on a few microtasks later, which other code could see",
  "empty-try": "the try block is empty",

  "public-api": "it is part of the package's public API",
  "used-as-value": "it is used as a value",
  "outside-importer": "a file outside the tsconfig imports it",
  "outside-paths": "it has a caller outside the given paths, or in a file that cannot be rewritten",
  uncalled: "it is exported and never called outside tests, so its callers are elsewhere",
  member: "it may be called in place of another member, or another in its place",
  "called-by-dependency": "it implements or overrides a member that a dependency declares",
  transaction: "it runs as a transaction, which a returned error would commit",
  "still-throws": "it would go on throwing some of the project's errors",
  "only-bridges": "its callers would only throw the error again",
  wrapped: "a caller catches its errors with a wrapper, inside which they would be thrown again",
  "named-to-throw": "its name says that it throws",
  assertion: "it is an assertion function or a type guard",
  "fixed-signature": "overloads, a decorator or a declared type fix its signature",
  generator: "it is a generator",
  "always-throws": "it never returns",
  "untyped-throw": "it throws only values of unknown type, Responses or promises, or in unreachable code",
  "returns-promise": "it returns a promise that it does not await",
  disposes: "it has a using declaration, which treats a throw differently from a return",
  "open-switch": "a switch without a default could end it with no Result",
  "unnamed-type": "a type that its signature needs has no name here",
  "no-bridge": "the library has no method with which a caller could rethrow its error",
} as const;

export type Reason = keyof typeof reasons;

export class Skip {
  /** `detail` names the variable, the file or the error at fault. */
  constructor(
    readonly reason: Reason,
    readonly detail?: string,
  ) {}

  get message(): string {
    return this.detail === undefined ? reasons[this.reason] : `${reasons[this.reason]} (${this.detail})`;
  }
}

export function typeErrorSkip({ code, message }: CompilerError): Skip {
  return new Skip("type-error", `TS${code}: ${message}`);
}
