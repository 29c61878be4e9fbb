/**
 * How each supported library spells the same things, for cases that every row must pass. `header` declares `Res<T, E>`
 * and imports the rest. A library that lacks a form leaves it out.
 */
const methods = {
  isOk: (result) => `${result}.isOk()`,
  isErr: (result) => `${result}.isErr()`,
  value: (result) => `${result}.value`,
  error: (result) => `${result}.error`,
  map: (result, step) => `${result}.map(${step})`,
  mapErr: (result, step) => `${result}.mapErr(${step})`,
  andThen: (result, step) => `${result}.andThen(${step})`,
  unwrap: (result) => `${result}.unwrap()`,
};
const calling = (ok, err) => ({ ok: (value) => `${ok}(${value})`, err: (error) => `${err}(${error})` });
const flagged = { isOk: (result) => `${result}.ok`, isErr: (result) => `!${result}.ok` };
const piped = (name) => (result, step) => `Result.pipe(${result}, Result.${name}(${step}))`;

export const peerLibraries = [
  {
    name: "resultwise",
    header: `import { err, ok, Result } from "resultwise"; type Res<T, E> = Result<T, E>;`,
    ...methods,
    ...flagged,
    ...calling("ok", "err"),
    try: (run) => `Result.try(${run})`,
  },
  {
    name: "neverthrow",
    header: `import { err, ok, Result } from "neverthrow"; type Res<T, E> = Result<T, E>;`,
    ...methods,
    ...calling("ok", "err"),
    unwrap: (result) => `${result}._unsafeUnwrap()`,
    try: (run) => `Result.fromThrowable(${run})()`,
  },
  {
    name: "true-myth",
    header: `import { err, ok, safe, type Result } from "true-myth/result"; type Res<T, E> = Result<T, E>;`,
    ...methods,
    ...calling("ok", "err"),
    isOk: (result) => `${result}.isOk`,
    isErr: (result) => `${result}.isErr`,
    unwrap: (result) => `(await import("true-myth/test-support")).unwrap(${result})`,
    try: (run) => `safe(${run})()`,
  },
  {
    name: "ts-results",
    header: `import { Err, Ok, Result } from "ts-results"; type Res<T, E> = Result<T, E>;`,
    ...methods,
    ...calling("Ok", "Err"),
    isOk: flagged.isOk,
    isErr: (result) => `${result}.err`,
    value: (result) => `${result}.val`,
    error: (result) => `${result}.val`,
    try: (run) => `Result.wrap(${run})`,
  },
  {
    name: "ts-results-es",
    header: `import { Err, Ok, Result } from "ts-results-es"; type Res<T, E> = Result<T, E>;`,
    ...methods,
    ...calling("Ok", "Err"),
    try: (run) => `Result.wrap(${run})`,
  },
  {
    name: "oxide.ts",
    header: `import { Err, Ok, Result } from "oxide.ts"; type Res<T, E> = Result<T, E>;`,
    ...methods,
    ...calling("Ok", "Err"),
    value: (result) => `${result}.unwrap()`,
    error: (result) => `${result}.unwrapErr()`,
  },
  {
    name: "better-result",
    header: `import { Result } from "better-result"; type Res<T, E> = Result<T, E>;`,
    ...methods,
    ...calling("Result.ok", "Result.err"),
    mapErr: (result, step) => `${result}.mapError(${step})`,
  },
  {
    name: "@praha/byethrow",
    header: `import { Result } from "@praha/byethrow"; type Res<T, E> = Result.Result<T, E>;`,
    ...methods,
    ...calling("Result.succeed", "Result.fail"),
    isOk: (result) => `Result.isSuccess(${result})`,
    isErr: (result) => `Result.isFailure(${result})`,
    unwrap: (result) => `Result.unwrap(${result})`,
    map: piped("map"),
    mapErr: piped("mapError"),
    andThen: piped("andThen"),
  },
  {
    name: "in-house",
    header: `type Res<T, E> = { ok: true; value: T } | { ok: false; error: E };`,
    ...flagged,
    value: methods.value,
    error: methods.error,
    ok: (value) => `{ ok: true, value: ${value} }`,
    err: (error) => `{ ok: false, error: ${error} }`,
  },
];

/** As `peerLibraries`, with the older releases of neverthrow too. */
export const everyRelease = peerLibraries.flatMap((library) =>
  (library.name === "neverthrow" ? ["neverthrow-6", "neverthrow-7"] : [])
    .map((name) => ({ ...library, name, header: library.header.replace("neverthrow", name) }))
    .concat(library),
);

/** The cases that `write` makes for each library, under its header and `declarations`. It may return nothing. */
export function inEveryLibrary(declarations, write, libraries = peerLibraries) {
  return libraries.flatMap((library) =>
    [write(library) || []].flat().map((each) => ({
      ...each,
      header: `${library.header}\n${declarations}`,
      code: `/* ${library.name} */ ${each.code}`,
      fixes:
        each.fixes &&
        Object.fromEntries(
          Object.entries(each.fixes).map(([id, code]) => [id, code && `/* ${library.name} */ ${code}`]),
        ),
    })),
  );
}
