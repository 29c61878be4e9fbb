import type { Library } from "./library.ts";

const functions = {
  createOk: "ok",
  createErr: "err",
  isOk: "isOk",
  isErr: "isErr",
  isOkAndForResult: "isOkAnd",
  isErrAndForResult: "isErrAnd",
  unwrapOk: "unwrap",
  expectOk: "expect",
  unwrapErr: "unwrapErr",
  expectErr: "expectErr",
  mapForResult: "map",
  mapAsyncForResult: "map",
  mapErrForResult: "mapErr",
  mapErrAsyncForResult: "mapErr",
  andThenForResult: "andThen",
  andThenAsyncForResult: "andThen",
  orElseForResult: "orElse",
  orElseAsyncForResult: "orElse",
  inspectOkForResult: "tap",
  inspectErrForResult: "tapErr",
  inspectBothForResult: "tapErr",
  mapOrForResult: "fold",
  mapOrElseForResult: "fold",
  unwrapOrElseForResult: "fold",
  tryCatchIntoResult: "try",
  tryCatchIntoResultWithEnsureError: "try",
  tryCatchIntoResultAsync: "tryAsync",
  tryCatchIntoResultWithEnsureErrorAsync: "tryAsync",
} as const;

export const optionT: Library = {
  name: "option-t",
  types: {
    Ok: { family: "result", side: "ok", value: "val" },
    Err: { family: "result", side: "err", error: "err" },
  },
  methods: { ok: "isOk" },
  functions,
  // `mapForResult` is `Result.map`, and `tryCatchIntoResult` is `Result.tryCatchInto`.
  renamed: Object.fromEntries(
    Object.entries(functions).map(([name, role]) => [name.replace(/(For)?Result/, ""), role]),
  ),
  yieldPropagates: false,
  code: { isOk: "$result.ok", isErr: "!$result.ok", value: "$result.val", error: "$result.err", forward: "$result" },
};
