import type { Library } from "./library.ts";

const combinators = {
  right: "ok",
  left: "err",
  map: "map",
  mapLeft: "mapErr",
  chain: "andThen",
  chainW: "andThen",
  flatMap: "andThen",
  orElse: "orElse",
  orElseW: "orElse",
  // These take a step that can fail, and so are more than a look at the value.
  tap: "step",
  chainFirst: "step",
  chainFirstW: "step",
  bind: "step",
  bindW: "step",
  bimap: "step",
  filterOrElse: "step",
  filterOrElseW: "step",
  tryCatchK: "catching",
} as const;

export const fpTs: Library = {
  name: "fp-ts",
  modules: ["Either", "Option", "function", "pipeable"],
  types: {
    Right: { family: "result", side: "ok", value: 0 },
    Left: { family: "result", side: "err", error: 0 },
    Some: { family: "option", side: "ok", value: 0 },
    None: { family: "option", side: "err" },
  },
  errorFirst: true,
  methods: {},
  functions: {
    ...combinators,
    some: "some",
    isRight: "isOk",
    isLeft: "isErr",
    isSome: "isOk",
    isNone: "isErr",
    tryCatch: "try",
    pipe: "pipe",
  },
  yieldPropagates: false,
  // Projects import its modules under names and paths of their own, so no template needs an import.
  code: {
    isOk: '$result._tag === "Right"',
    isErr: '$result._tag === "Left"',
    isSome: '$result._tag === "Some"',
    isNone: '$result._tag === "None"',
    value: "$result.right",
    error: "$result.left",
    forward: "$result",
  },
};

export const fpTsTaskEither: Library = {
  name: "fp-ts",
  modules: ["TaskEither"],
  types: { TaskEither: { family: "result", async: true, value: 1, error: 0 } },
  errorFirst: true,
  isLazy: true,
  methods: {},
  functions: {
    ...combinators,
    mapError: "mapErr",
    tapIO: "tap",
    tapTask: "tap",
    tapError: "tapErr",
    orElseFirst: "tapErr",
    orElseFirstW: "tapErr",
    orElseFirstIOK: "tapErr",
    orElseFirstTaskK: "tapErr",
    tryCatch: "tryAsync",
  },
  yieldPropagates: false,
  code: {},
};
