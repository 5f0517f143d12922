import { fileURLToPath } from "node:url";
import { app, BrowserWindow, dialog, screen } from "electron";
import type { Engine } from "../engine/host/engine";
import type { StoredFile } from "../engine/storage/stored-file";
import { visibleBounds, WINDOW_LIMITS, type WindowPlace } from "./window-place";

// The build puts every chunk of the main process in one folder, beside the preload script's.
const BUILT_PRELOAD = "../preload/index.cjs";

const MAX_RELOADS = 3;
/** Crashes further apart than this are not counted together. */
const CRASH_WINDOW_MS = 60_000;

/** The one window, where it was last time. It has no page yet, and shows itself once it has drawn one. */
export async function createWindow(engine: Engine, placeFile: StoredFile<WindowPlace>): Promise<BrowserWindow> {
  const place = await placeFile.load();
  const screens = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  const window = new BrowserWindow({
    ...visibleBounds(place?.bounds, screens),
    ...WINDOW_LIMITS,
    title: app.name,
    show: false,
    // What shows for a moment while the window is enlarged.
    backgroundColor: engine.preferences.theme === "light" ? "#f4f4f5" : "#141416",
    webPreferences: {
      preload: fileURLToPath(new URL(BUILT_PRELOAD, import.meta.url)),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  void readyToShow(window).then(() => {
    if (place?.maximized) window.maximize();
    window.show();
  });

  const remember = (): void =>
    placeFile.saveSoon({ bounds: window.getNormalBounds(), maximized: window.isMaximized() });
  window.on("move", remember).on("resize", remember).on("maximize", remember).on("unmaximize", remember);
  reloadAfterCrashes(window, engine);
  return window;
}

function readyToShow(window: BrowserWindow): Promise<void> {
  return new Promise((resolve) => {
    window.once("ready-to-show", () => resolve());
    // Under Wayland a hidden window may never be drawn, and so never be called ready.
    if (process.platform === "linux") window.webContents.once("did-finish-load", () => resolve());
  });
}

/** The engine runs in the main process, so sources and recordings carry on meanwhile. */
function reloadAfterCrashes(window: BrowserWindow, engine: Engine): void {
  let crashesMs: number[] = [];
  window.webContents.on("render-process-gone", async (_event, { reason }) => {
    if (reason === "clean-exit") return;
    crashesMs = [...crashesMs.filter((timeMs) => Date.now() - timeMs < CRASH_WINDOW_MS), Date.now()];
    if (crashesMs.length > MAX_RELOADS) {
      window.show();
      const { response } = await dialog.showMessageBox(window, {
        type: "error",
        message: `The window keeps crashing (${reason}).`,
        detail: 'Cameras and recordings are still running. "graybody serve" offers the workstation in a browser.',
        buttons: ["Reload", "Quit"],
        cancelId: 0,
      });
      if (response === 1) app.quit();
    }
    // Not within the event, while Chromium is still taking the process down.
    setImmediate(() => {
      if (window.isDestroyed()) return;
      window.webContents.reload();
      window.webContents.once("did-finish-load", () =>
        engine.clients.notify({ level: "warning", message: `The window stopped (${reason}) and was reloaded.` }),
      );
    });
  });
}
