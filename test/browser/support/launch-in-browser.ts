import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { type Browser, expect } from "@playwright/test";
import { startGraybody } from "../../support/built-program";
import { type Launch, type Launched, WINDOW_SIZE } from "./launched";

export async function launchInBrowser(browser: Browser, launch: Launch): Promise<Launched> {
  const context = await browser.newContext({ viewport: WINDOW_SIZE });
  const server = startGraybody(["serve", ...launch.args, "--port", "0", "--data", launch.dataFolder]);
  try {
    const [page, url] = await Promise.all([context.newPage(), server.firstLine()]);
    // Playwright starts to intercept choosers only once someone listens, and a key press can outrun that.
    page.on("filechooser", () => undefined);
    await launch.watch(page);
    await page.goto(url);
    return {
      page,
      async chooseFile(path, trigger) {
        const [chooser] = await Promise.all([page.waitForEvent("filechooser"), trigger()]);
        await chooser.setFiles(path);
      },
      async saved(trigger) {
        const [download] = await Promise.all([page.waitForEvent("download"), trigger()]);
        const path = join(mkdtempSync(join(launch.scratchFolder, "saved-")), download.suggestedFilename());
        await download.saveAs(path);
        return path;
      },
      async close() {
        await context.close();
        const { status, stderr } = await server.stop();
        // Windows has no signals: the server is simply ended.
        if (process.platform !== "win32") expect(status, stderr).toBe(0);
      },
    };
  } catch (error) {
    await Promise.all([context.close(), server.stop()]);
    throw error;
  }
}
