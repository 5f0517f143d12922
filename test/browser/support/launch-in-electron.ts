import { existsSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { _electron, expect } from "@playwright/test";
import { projectRoot } from "../../support/built-program";
import { type Launch, type Launched, WINDOW_SIZE } from "./launched";

/** In Electron's main process: the file that was last chosen in a save dialog or shown in its folder. */
type Main = typeof globalThis & { handedOver?: string };

export async function launchInElectron(launch: Launch): Promise<Launched> {
  // With a profile of its own, it does not hand over to a Graybody that is already running.
  const profile = `--user-data-dir=${join(launch.scratchFolder, "profile")}`;
  const app = await _electron.launch({ args: [projectRoot, profile, ...launch.args, "--data", launch.dataFolder] });
  const page = await app.firstWindow();
  await launch.watch(page);
  await app.evaluate(({ BrowserWindow, dialog, shell }, { width, height }) => {
    BrowserWindow.getAllWindows()[0]!.setContentSize(width, height);
    // The first button of the question before quitting is Quit.
    dialog.showMessageBox = async () => ({ response: 0, checkboxChecked: false });
    shell.showItemInFolder = (path) => {
      (globalThis as Main).handedOver = path;
    };
  }, WINDOW_SIZE);
  await page.waitForLoadState();

  return {
    page,
    async chooseFile(path, trigger) {
      await app.evaluate(({ dialog }, chosen) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
      }, path);
      await trigger();
    },
    async saved(trigger) {
      const folder = mkdtempSync(join(launch.scratchFolder, "saved-"));
      await app.evaluate(({ dialog }, into) => {
        (globalThis as Main).handedOver = undefined;
        dialog.showSaveDialog = async (...given: unknown[]) => {
          const { defaultPath } = given.at(-1) as { defaultPath: string };
          const filePath = `${into}/${defaultPath.split(/[\\/]/).at(-1)}`;
          (globalThis as Main).handedOver = filePath;
          return { canceled: false, filePath };
        };
      }, folder);
      await trigger();
      const handedOver = async () => (await app.evaluate(() => (globalThis as Main).handedOver)) ?? "";
      await expect.poll(async () => existsSync(await handedOver())).toBe(true);
      return handedOver();
    },
    close: () => app.close(),
  };
}
