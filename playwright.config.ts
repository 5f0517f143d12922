import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

/** Without one on the PATH, Playwright uses its own: `npx playwright install chromium`. */
const chromium = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));

export default defineConfig({
  testDir: "test/browser",
  workers: 1,
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  // Generous, because no test measures time: a busy machine must not fail one.
  timeout: 240_000,
  expect: { timeout: 45_000 },
  use: {
    launchOptions: {
      executablePath: chromium,
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
      ],
    },
  },
});
