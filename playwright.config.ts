import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/launch-chromium.mjs";

export default defineConfig({
  testDir: "test/browser",
  workers: 1,
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  // Generous, because no test measures time: a busy machine must not fail one.
  timeout: 240_000,
  expect: { timeout: 45_000 },
  use: { launchOptions },
});
