import { defineConfig } from "tsdown";

export default defineConfig([
  {
    entry: {
      index: "src/runtime/index.ts",
    },
    outDir: "dist/runtime",
    format: ["esm", "cjs"],
    platform: "neutral",
    target: "es2022",
    fixedExtension: true,
    dts: true,
  },
]);
