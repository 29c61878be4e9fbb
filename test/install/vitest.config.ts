import { defineConfig } from "vitest/config";

/** These tests download from the registry, so `npm test` leaves them out. */
export default defineConfig({
  test: { include: ["test/install/*.test.ts"], globalSetup: "test/support/pack.ts", testTimeout: 600_000 },
});
