import type { Library } from "./library.ts";

export const badrap: Library = {
  name: "@badrap/result",
  types: {
    Ok: { family: "result", side: "ok", value: "value" },
    Err: { family: "result", side: "err", error: "error" },
  },
  // `map` and `chain` take a second callback for the error, and `unwrap` with one does not throw.
  methods: { isOk: "isOk", isErr: "isErr", unwrap: "unwrapWithDefault", map: "map", chain: "andThen" },
  functions: { ok: "ok", err: "err" },
  combines: ["all"],
  yieldPropagates: false,
  // Its errors must extend Error, which another library's need not, so there is no `err`.
  code: {
    ok: "@Result.ok($value)",
    isOk: "$result.isOk",
    isErr: "$result.isErr",
    value: "$result.value",
    error: "$result.error",
    forward: "@Result.err($result.error)",
    resultType: "@Result<$value, $error>",
  },
};
