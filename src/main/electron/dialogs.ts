import { mkdir } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { type BrowserWindow, dialog, shell } from "electron";
import type { DesktopRequests, SaveChoice } from "../../api/desktop-bridge";
import type { Engine } from "../engine/host/engine";
import { saveBytes } from "../engine/storage/save-bytes";

const withoutDot = (ending: string): string => ending.slice(1);

/** Native dialogs, each of which starts in the folder where it was last used. */
export function dialogs(window: BrowserWindow, engine: Engine): Omit<DesktopRequests, "openRemote"> {
  let openFolder: string | undefined;
  let saveFolder = engine.folder.captures;

  const chooseToSave: DesktopRequests["chooseToSave"] = async (suggestedName, formats) => {
    // If it cannot be made, the dialog starts elsewhere.
    await mkdir(saveFolder, { recursive: true }).catch(() => undefined);
    const suggested = extname(suggestedName);
    // The first filter is the one in force, and Windows and macOS give the name its ending.
    const ordered = formats.toSorted((a, b) => Number(b.ending === suggested) - Number(a.ending === suggested));
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(saveFolder, basename(suggestedName)),
      filters: ordered.map(({ label, ending }) => ({ name: label, extensions: [withoutDot(ending)] })),
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    if (canceled || !filePath) return undefined;
    saveFolder = dirname(filePath);
    return withEnding(filePath, suggested);
  };

  return {
    chooseToSave,
    async chooseToOpen(what): Promise<string | undefined> {
      const filters = [
        { name: "Thermal images and recordings", extensions: engine.catalog.readableEndings.map(withoutDot) },
        { name: "All files", extensions: ["*"] },
      ];
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: openFolder,
        properties: [what === "folder" ? "openDirectory" : "openFile"],
        ...(what === "file" && { filters }),
      });
      const path = canceled ? undefined : filePaths[0];
      if (path) openFolder = dirname(path);
      return path;
    },
    async saveBytes(suggestedName, bytes): Promise<void> {
      const ending = extname(suggestedName);
      const formats = ending ? [{ ending, label: `${withoutDot(ending).toUpperCase()} file` }] : [];
      const choice = await chooseToSave(suggestedName, formats);
      if (choice) await saveBytes(choice.path, bytes, choice.confirmed);
    },
    reveal: async (path) => shell.showItemInFolder(path),
  };
}

/** Linux dialogs add no ending. Nobody was asked about replacing a file with the longer name. */
function withEnding(path: string, ending: string): SaveChoice {
  const hasOne = !ending || /^\.[a-z]\w*$/i.test(extname(path));
  return hasOne ? { path, confirmed: true } : { path: path + ending, confirmed: false };
}
