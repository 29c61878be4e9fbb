import type { Library } from "./library.ts";

/** One file declares all of its many modules, so the names that they share, such as `map`, are left out. */
export const miniFn: Library = {
  name: "@mikuroxina/mini-fn",
  types: {
    okSymbol: { family: "result", side: "ok", value: 1 },
    errSymbol: { family: "result", side: "err", error: 1 },
    someSymbol: { family: "option", side: "ok", value: 1 },
    noneSymbol: { family: "option", side: "err" },
  },
  isTuple: true,
  errorFirst: true,
  methods: {},
  functions: {
    ok: "ok",
    err: "err",
    isOk: "isOk",
    isErr: "isErr",
    isSome: "isOk",
    isNone: "isErr",
    unwrap: "unwrap",
    unwrapErr: "unwrapErr",
  },
  yieldPropagates: false,
  code: {
    ok: "@Result.ok($value)",
    err: "@Result.err($error)",
    isOk: "@Result.isOk($result)",
    isErr: "@Result.isErr($result)",
    isSome: "@Option.isSome($result)",
    isNone: "@Option.isNone($result)",
    value: "@Result.unwrap($result)",
    error: "@Result.unwrapErr($result)",
    forward: "$result",
    resultType: "@Result.Result<$error, $value>",
  },
};
