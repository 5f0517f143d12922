import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import { launchInBrowser } from "./launch-in-browser";
import { launchInElectron } from "./launch-in-electron";
import type { Launch, Launched, Trigger } from "./launched";

export { expect };

export interface StartOptions {
  source?: string;
  /** Further options, such as `--as` and `--scale`. */
  args?: string[];
}

export interface Workstation {
  /** Empty at first. */
  dataFolder: string;
  start(options?: StartOptions): Promise<Page>;
  /** Quits, and starts again on the same data folder. Without a source it opens the last one, as a user's would. */
  restart(options?: StartOptions): Promise<Page>;
  /** Answers the open dialog that `trigger` brings up, with a file or a folder. */
  chooseFile(path: string, trigger: Trigger): Promise<void>;
  /** The file that `trigger` has saved through a dialog, shown in its folder, or downloaded. */
  saved(trigger: Trigger): Promise<string>;
  /** For a test that provokes an error in the page on purpose. */
  tolerate(problem: RegExp): void;
}

/** With GRAYBODY_HOST=electron the same specs drive the desktop window. */
export const inElectron = process.env.GRAYBODY_HOST === "electron";

const ACTION_TIMEOUT_MS = 60_000;

export const test = base.extend<{ workstation: Workstation }>({
  workstation: async ({ playwright, launchOptions, headless }, use, testInfo) => {
    const scratchFolder = realpathSync(mkdtempSync(join(tmpdir(), "graybody-")));
    const dataFolder = join(scratchFolder, "data");
    mkdirSync(dataFolder);
    const browser = inElectron ? undefined : await playwright.chromium.launch({ ...launchOptions, headless });
    const problems: string[] = [];
    const tolerated: RegExp[] = [];
    let running: Launched | undefined;

    const start = async ({ source, args = [] }: StartOptions = {}) => {
      await running?.close();
      running = undefined;
      const launch: Launch = {
        args: source === undefined ? args : [source, ...args],
        dataFolder,
        scratchFolder,
        watch: (page) => watchForProblems(page, problems),
      };
      running = await (browser ? launchInBrowser(browser, launch) : launchInElectron(launch));
      return running.page;
    };

    await use({
      dataFolder,
      start,
      restart: start,
      chooseFile: (path, trigger) => running!.chooseFile(path, trigger),
      saved: (trigger) => running!.saved(trigger),
      tolerate: (problem) => void tolerated.push(problem),
    });

    try {
      if (testInfo.status !== testInfo.expectedStatus) {
        await running?.page.screenshot({ path: testInfo.outputPath("failure.png") }).catch(() => undefined);
      }
      await running?.close();
    } finally {
      await browser?.close();
      rmSync(scratchFolder, { recursive: true, force: true });
    }
    const unexpected = problems.filter((problem) => !tolerated.some((pattern) => pattern.test(problem)));
    expect(unexpected, "errors in the page").toEqual([]);
  },
});

async function watchForProblems(page: Page, problems: string[]): Promise<void> {
  page.setDefaultTimeout(ACTION_TIMEOUT_MS);
  page.on("pageerror", (error) => problems.push(error.stack ?? error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("crash", () => problems.push("The page crashed."));
  // A violation that the page catches, such as a library's test for eval, is not always logged.
  await page.addInitScript(() =>
    addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI, sourceFile }) =>
      console.error(`Content security policy: ${violatedDirective} blocked ${blockedURI} in ${sourceFile}`),
    ),
  );
}
