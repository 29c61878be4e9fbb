export { assertErr, assertNone, assertOk, assertSome } from "./assertions.ts";
export { payloadEquality } from "./equality.ts";
export { matchers, type ResultMatchers } from "./matchers.ts";
