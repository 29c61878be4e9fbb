import type { Library } from "./library.ts";

/** Version 3 has `Either`. The rest of the package, and `Effect` itself, is left to its own language service. */
export const effectEither: Library = {
  name: "effect",
  modules: ["Either", "Option", "Function"],
  types: {
    Right: { family: "result", side: "ok", value: "right" },
    Left: { family: "result", side: "err", error: "left" },
    Some: { family: "option", side: "ok", value: 0 },
    None: { family: "option", side: "err" },
  },
  methods: { pipe: "pipe" },
  functions: {
    right: "ok",
    left: "err",
    some: "some",
    isRight: "isOk",
    isLeft: "isErr",
    isSome: "isOk",
    isNone: "isErr",
    getOrThrow: "unwrap",
    map: "map",
    mapLeft: "mapErr",
    flatMap: "andThen",
    andThen: "andThen",
    orElse: "orElse",
    mapBoth: "step",
    match: "match",
    getOrElse: "fold",
    try: "try",
    gen: "gen",
    pipe: "pipe",
  },
  arms: { result: { ok: "onRight", err: "onLeft" }, option: { ok: "onSome", err: "onNone" } },
  yieldPropagates: true,
  // What the body of its `gen` returns is a value, even an Either, so no fix may return a failure.
  code: {
    isOk: '$result._tag === "Right"',
    isErr: '$result._tag === "Left"',
    isSome: '$result._tag === "Some"',
    isNone: '$result._tag === "None"',
    value: "$result.right",
    error: "$result.left",
    yield: "yield* $result",
  },
};

/** Version 4 has `Result` in its place. */
export const effectResult: Library = {
  ...effectEither,
  modules: ["Result"],
  types: {
    Success: { family: "result", side: "ok", value: "success" },
    Failure: { family: "result", side: "err", error: "failure" },
  },
  functions: {
    ...effectEither.functions,
    succeed: "ok",
    fail: "err",
    isSuccess: "isOk",
    isFailure: "isErr",
    mapError: "mapErr",
    tap: "tap",
  },
  arms: { result: { ok: "onSuccess", err: "onFailure" } },
  code: {
    isOk: '$result._tag === "Success"',
    isErr: '$result._tag === "Failure"',
    value: "$result.success",
    error: "$result.failure",
    yield: "yield* $result",
  },
};
