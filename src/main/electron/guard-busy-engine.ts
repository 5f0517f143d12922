import { type BrowserWindow, dialog, powerSaveBlocker } from "electron";
import type { Engine } from "../engine/host/engine";

/** While the engine is busy, as with a recording, keeps the computer awake and asks before the window closes. */
export function guardBusyEngine(window: BrowserWindow, engine: Engine): void {
  let blocker: number | undefined;
  engine.onBusyChange(() => {
    if (engine.busy.length > 0) blocker ??= powerSaveBlocker.start("prevent-app-suspension");
    else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  });

  // Every way of quitting closes the window first.
  let asking = false;
  window.on("close", async (event) => {
    if (engine.busy.length === 0) return;
    event.preventDefault();
    if (asking) return;
    asking = true;
    const { response } = await dialog.showMessageBox(window, {
      type: "warning",
      message: "Quit Graybody?",
      detail: `${engine.busy.join("\n")}\n\nQuitting ends this. What has been recorded so far is kept.`,
      buttons: ["Quit", "Keep Running"],
      defaultId: 1,
      cancelId: 1,
      noLink: true,
    });
    asking = false;
    if (response === 0) window.destroy();
  });
}
