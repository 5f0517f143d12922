import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    // Installing needs the npm registry, so it has a command of its own.
    include: [mode === "install" ? "test/install/*.test.ts" : "test/**/*.test.ts"],
    exclude: mode === "install" ? [] : ["test/install/**"],
    setupFiles: ["test/support/seed-properties.ts"],
    // So that a calibration which someone has made of a simulated camera changes no test.
    env: { GRAYBODY_DATA: join(tmpdir(), "graybody-test-data") },
    // Generous, because no test measures time: a busy machine must not fail one.
    testTimeout: mode === "install" ? 900_000 : 120_000,
    hookTimeout: mode === "install" ? 900_000 : 120_000,
  },
}));
