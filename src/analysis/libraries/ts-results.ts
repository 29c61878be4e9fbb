import type { Library } from "./library.ts";

export const tsResults: Library = {
  name: "ts-results",
  types: {
    OkImpl: { family: "result", side: "ok", value: 0 },
    ErrImpl: { family: "result", side: "err", error: 0 },
    SomeImpl: { family: "option", side: "ok", value: 0 },
    NoneImpl: { family: "option", side: "err" },
  },
  methods: {
    ok: "isOk",
    err: "isErr",
    some: "isOk",
    none: "isErr",
    unwrap: "unwrap",
    expect: "expect",
    map: "map",
    mapErr: "mapErr",
    andThen: "andThen",
  },
  functions: { Ok: "ok", Err: "err", Some: "some", wrap: "try", wrapAsync: "tryAsync" },
  yieldPropagates: false,
  code: {
    ok: "@Ok($value)",
    okVoid: "@Ok.EMPTY",
    err: "@Err($error)",
    isOk: "$result.ok",
    isErr: "$result.err",
    value: "$result.val",
    error: "$result.val",
    forward: "$result",
    resultType: "@Result<$value, $error>",
    try: "@Result.wrap($run)",
    tryMapped: "@Result.wrap($run).mapErr($mapError)",
    tryAsync: "@Result.wrapAsync($run)",
    tryAsyncMapped: "@Result.wrapAsync($run).then((result) => result.mapErr($mapError))",
    unwrapOr: "$result.unwrapOr($fallback)",
  },
};

/** The maintained fork, whose guards are methods and whose payloads have names of their own. */
export const tsResultsEs: Library = {
  ...tsResults,
  name: "ts-results-es",
  types: { ...tsResults.types, AsyncResult: { family: "result", async: true, value: 0, error: 1 } },
  methods: {
    ...tsResults.methods,
    isOk: "isOk",
    isErr: "isErr",
    isSome: "isOk",
    isNone: "isErr",
    unwrapErr: "unwrapErr",
    expectErr: "expectErr",
    orElse: "orElse",
  },
  code: {
    ...tsResults.code,
    isOk: "$result.isOk()",
    isErr: "$result.isErr()",
    value: "$result.value",
    error: "$result.error",
    asyncType: "@AsyncResult<$value, $error>",
    match: "$result.mapOrElse($onErr, $onOk)",
    matchOption: "$result.mapOrElse($onErr, $onOk)",
    optionFrom: "@Option.fromNullish($value)",
  },
};
