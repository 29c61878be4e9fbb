export { assertErr, assertNone, assertOk, assertSome } from "./assertions.ts";
export { matchers, type ResultMatchers } from "./matchers.ts";
