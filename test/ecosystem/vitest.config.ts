import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/ecosystem/**/*.test.ts"],
    globalSetup: "test/support/pack.ts",
    maxWorkers: "100%",
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
