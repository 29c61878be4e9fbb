import type { Library } from "./library.ts";

export const oxide: Library = {
  name: "oxide.ts",
  types: {
    ResultType: { family: "result", value: 0, error: 1 },
    OptionType: { family: "option", value: 0 },
  },
  methods: {
    isOk: "isOk",
    isErr: "isErr",
    isSome: "isOk",
    isNone: "isErr",
    unwrap: "unwrap",
    expect: "expect",
    unwrapErr: "unwrapErr",
    expectErr: "expectErr",
    map: "map",
    mapErr: "mapErr",
    andThen: "andThen",
    orElse: "orElse",
  },
  functions: { Ok: "ok", Err: "err", Some: "some", safe: "catching", match: "match" },
  arms: { result: { ok: "Ok", err: "Err" }, option: { ok: "Some", err: "None" }, wildcard: "_" },
  yieldPropagates: false,
  // `Result.safe` replaces a thrown value that is no Error, so there is no unmapped `try`.
  code: {
    ok: "@Ok($value)",
    err: "@Err($error)",
    isOk: "$result.isOk()",
    isErr: "$result.isErr()",
    value: "$result.unwrap()",
    error: "$result.unwrapErr()",
    forward: "@Err($result.unwrapErr())",
    resultType: "@Result<$value, $error>",
    tryMapped: "@Result.safe($run).mapErr($mapError)",
    tryAsyncMapped: "@Result.safe(($run)()).then((result) => result.mapErr($mapError))",
    match: "@match($result, { Ok: $onOk, Err: $onErr })",
    matchOption: "@match($result, { Some: $onOk, None: $onErr })",
    unwrapOr: "$result.unwrapOr($fallback)",
    optionFrom: "@Option.nonNull($value)",
  },
};
