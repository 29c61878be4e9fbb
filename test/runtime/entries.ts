export * from "../../src/runtime/index.ts";
export * from "../../src/runtime/flow/index.ts";
export * from "../../src/runtime/http/index.ts";
export * from "../../src/runtime/testing/index.ts";
export * from "../../src/runtime/validate/index.ts";
