import type { Library } from "./library.ts";

const combinators = {
  map: "map",
  mapLeft: "mapErr",
  chain: "andThen",
  chainLeft: "orElse",
  ifRight: "tap",
  ifLeft: "tapErr",
  bimap: "step",
} as const;

export const purify: Library = {
  name: "purify-ts",
  modules: ["Either", "Maybe"],
  types: {
    Either: { family: "result", value: 1, error: 0 },
    Maybe: { family: "option", value: 0 },
    Nothing: { family: "option", side: "err" },
  },
  errorFirst: true,
  methods: {
    ...combinators,
    isRight: "isOk",
    isLeft: "isErr",
    isJust: "isOk",
    isNothing: "isErr",
    unsafeCoerce: "unwrap",
    ifJust: "tap",
    caseOf: "match",
    orDefaultLazy: "fold",
    mapOrDefault: "fold",
  },
  functions: { right: "ok", left: "err", just: "some", encase: "try" },
  arms: { result: { ok: "Right", err: "Left" }, option: { ok: "Just", err: "Nothing" }, wildcard: "_" },
  combines: ["sequence"],
  yieldPropagates: false,
  code: {
    ok: "@Right($value)",
    err: "@Left($error)",
    isOk: "$result.isRight()",
    isErr: "$result.isLeft()",
    isSome: "$result.isJust()",
    isNone: "$result.isNothing()",
    value: "$result.unsafeCoerce()",
    error: "$result.extract()",
    forward: "$result",
    resultType: "@Either<$error, $value>",
    match: "$result.caseOf({ Right: $onOk, Left: $onErr })",
    matchOption: "$result.caseOf({ Just: $onOk, Nothing: $onErr })",
    optionFrom: "@Maybe.fromNullable($value)",
  },
};

/** Whatever is thrown in an EitherAsync, or in a step of one, becomes its Left. */
export const purifyAsync: Library = {
  name: "purify-ts",
  modules: ["EitherAsync"],
  types: { EitherAsync: { family: "result", async: true, value: 1, error: 0 } },
  errorFirst: true,
  methods: { ...combinators, run: "tap", void: "tap", finally: "tap" },
  functions: { EitherAsync: "catching", fromPromise: "catching" },
  swallows: Object.keys(combinators),
  yieldPropagates: false,
  code: {},
};
