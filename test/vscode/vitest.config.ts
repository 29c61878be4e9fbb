import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/vscode/*.test.ts"],
    globalSetup: "test/support/pack.ts",
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 90_000, interval: 250 } },
  },
});
