/**
 * The same few declarations in the words of each library, so that one case can run against all of them. `isOk` and the
 * rest make code from the code of a Result.
 */
const method = (name) => (result) => `${result}.${name}()`;
const property = (name) => (result) => `${result}.${name}`;

const neverthrow = (module) => ({
  imports: `import { err, ok, type Result } from "${module}";`,
  isOk: method("isOk"),
  isErr: method("isErr"),
  error: property("error"),
  unwrap: method("_unsafeUnwrap"),
  unwrapName: "_unsafeUnwrap",
});

export const dialects = {
  resultwise: { ...neverthrow("resultwise"), unwrap: method("unwrap"), unwrapName: "unwrap" },
  "neverthrow 8": neverthrow("neverthrow"),
  "neverthrow 7": neverthrow("neverthrow-7"),
  "neverthrow 6": neverthrow("neverthrow-6"),
  "true-myth": {
    imports: `import { err, ok, type Result } from "true-myth/result";\nimport { unwrap } from "true-myth/test-support";`,
    isOk: property("isOk"),
    isErr: property("isErr"),
    error: property("error"),
    unwrap: (result) => `unwrap(${result})`,
  },
  "ts-results": {
    imports: `import { Err, Ok, type Result } from "ts-results";\nconst ok = Ok, err = Err;`,
    isOk: property("ok"),
    isErr: property("err"),
    error: property("val"),
    unwrap: method("unwrap"),
  },
  "ts-results-es": {
    ...neverthrow(),
    imports: `import { Err as err, Ok as ok, type Result } from "ts-results-es";`,
    unwrap: method("unwrap"),
    unwrapName: "unwrap",
  },
  "oxide.ts": {
    imports: `import { Err as err, Ok as ok, type Result } from "oxide.ts";`,
    isOk: method("isOk"),
    isErr: method("isErr"),
    error: method("unwrapErr"),
    unwrap: method("unwrap"),
  },
  "better-result": {
    ...neverthrow(),
    imports: `import { Result } from "better-result";\nconst { ok, err } = Result;`,
    unwrap: method("unwrap"),
    unwrapName: "unwrap",
  },
  byethrow: {
    imports: `import { R } from "@praha/byethrow";\ntype Result<T, E> = R.Result<T, E>;\nconst { succeed: ok, fail: err } = R;`,
    isOk: (result) => `R.isSuccess(${result})`,
    isErr: (result) => `R.isFailure(${result})`,
    error: property("error"),
    unwrap: (result) => `R.unwrap(${result})`,
  },
};

/** The cases that `write` makes for each library, with that library's imports in front of `declarations`. */
export function inEachLibrary(declarations, write) {
  return Object.entries(dialects).flatMap(([name, dialect]) =>
    write({ unwrapName: "unwrap", ...dialect }).map((written) => {
      const given = typeof written === "string" ? { code: written } : written;
      return { ...given, header: `${dialect.imports}\n${declarations}`, code: `${given.code} // ${name}` };
    }),
  );
}
