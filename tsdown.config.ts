import { defineConfig } from "tsdown";

export default defineConfig([
  {
    entry: {
      index: "src/runtime/index.ts",
      flow: "src/runtime/flow/index.ts",
      validate: "src/runtime/validate/index.ts",
      http: "src/runtime/http/index.ts",
      testing: "src/runtime/testing/index.ts",
    },
    outDir: "dist/runtime",
    format: ["esm", "cjs"],
    platform: "neutral",
    target: "es2022",
    fixedExtension: true,
    dts: true,
  },
]);
