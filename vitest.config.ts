import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The default leaves one core free, which on two cores doubles the time.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "source",
          include: ["test/**/*.test.ts"],
          exclude: ["test/{packed,released,install,ecosystem,vscode}/**"],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        test: {
          name: "packed",
          include: ["test/{packed,released}/**/*.test.ts"],
          globalSetup: "test/support/pack.ts",
          testTimeout: 240_000,
          hookTimeout: 240_000,
        },
      },
    ],
  },
});
