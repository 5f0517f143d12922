import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { MenuItemConstructorOptions } from "electron";
import { expect, onTestFinished, test } from "vitest";
import { projectRoot } from "../support/built-program";
import { RAMP_OPTIONS, rampCapture } from "../support/ramp-capture";
import { temporaryFolder } from "../support/temporary-folder";
import { loadBuiltMain, openedWindow, startBuiltDesktop } from "./support/built-desktop";
import type { StandInMain } from "./support/stand-in-main";

const start = () => startBuiltDesktop({ args: [rampCapture(), ...RAMP_OPTIONS] });

function menuItems({ electron }: StandInMain): MenuItemConstructorOptions[] {
  const [bar] = electron.Menu.buildFromTemplate.mock.calls[0]!;
  return (bar as MenuItemConstructorOptions[]).flatMap(({ submenu = [] }) => submenu as MenuItemConstructorOptions[]);
}

test("each menu item sends its action once, and leaves the keys to the page", async () => {
  const desktop = await start();
  const items = menuItems(desktop).filter(({ click }) => click);
  for (const { click } of items) (click as () => void)();
  const ids =
    `camera.connect edit.redo edit.undo export.folder export.open file.open file.openFolder help.diagnostics help.shortcuts
    record.toggle remote.connect report.create snapshot.save snapshot.saveAs view.fit view.toggleTheme view.zoomIn view.zoomOut
    workspace.load workspace.save`.split(/\s+/);
  expect(desktop.page.heard.events.map((event) => event.type === "action" && event.id).sort()).toEqual(ids);
  expect(items.filter(({ registerAccelerator }) => registerAccelerator !== false)).toEqual([]);

  const assets = join(projectRoot, "out/renderer/assets");
  const page = readdirSync(assets)
    .map((name) => readFileSync(join(assets, name), "utf8"))
    .join();
  expect(
    ids.filter((id) => !page.includes(`id:\`${id}\``)),
    "actions that the page lacks",
  ).toEqual([]);
});

test("on macOS, which registers every key, the menu takes no plain letter and has the editing roles", async () => {
  const main = await loadBuiltMain({ args: ["/none.jpg"] });
  const { platform } = process;
  const pretend = (value: string) => void Object.defineProperty(process, "platform", { value });
  onTestFinished(() => pretend(platform));
  // From the moment the window exists, so that the engine still starts as it does on this system.
  main.electron.app.on("web-contents-created", () => pretend("darwin"));
  main.electron.Menu.setApplicationMenu.mockImplementation(() => pretend(platform));
  await openedWindow(main);
  const items = menuItems(main);
  const keys = items.flatMap(({ accelerator }) => accelerator ?? []);
  expect(keys).toContain("CmdOrCtrl+Z");
  expect(keys.filter((key) => !key.startsWith("CmdOrCtrl+"))).toEqual([]);
  expect(items.map(({ role }) => role)).toEqual(expect.arrayContaining(["cut", "copy", "paste", "selectAll"]));
});

test("the About panel is given the name and the version, for which Linux has no defaults", async () => {
  const { app } = (await start()).electron;
  expect(app.setAboutPanelOptions).toHaveBeenCalledWith({ applicationName: "Graybody", applicationVersion: "1.2.3" });
});

test("the open dialog gives a file or a folder, or nothing when it is cancelled", async () => {
  const { electron, page } = await start();
  const { showOpenDialog } = electron.dialog;
  showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: ["/lab/a.jpg"] });
  showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
  expect(await page.bridge.chooseToOpen("file")).toBe("/lab/a.jpg");
  expect(await page.bridge.chooseToOpen("folder")).toBeUndefined();
  const [forFile, forFolder] = showOpenDialog.mock.calls.map(([, options]) => options);
  expect(forFile!.filters![0]!.extensions).toContain("jpg");
  expect(forFolder).toEqual({ defaultPath: "/lab", properties: ["openDirectory"] });
});

test("the dialog for a profile or a workspace hides no file", async () => {
  const { electron, page } = await start();
  electron.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: ["/lab/line.json"] });
  expect(await page.bridge.chooseToOpen("any-file")).toBe("/lab/line.json");
  expect(electron.dialog.showOpenDialog.mock.lastCall!.at(-1)).toEqual({ properties: ["openFile"] });
});

test("a file is replaced only under the very name that the save dialog asked about", async () => {
  const { electron, page, dataFolder } = await start();
  const { showSaveDialog } = electron.dialog;
  const path = join(temporaryFolder(), "plot.csv");
  writeFileSync(path, "old");
  const save = (filePath: string) => {
    showSaveDialog.mockResolvedValueOnce({ canceled: filePath === "", filePath });
    return page.bridge.saveBytes("trend.csv", new TextEncoder().encode("new"));
  };

  await save("");
  await expect(save(path.replace(".csv", ""))).rejects.toThrow(/^\S+plot.csv already exists/);
  expect(readFileSync(path, "utf8")).toBe("old");
  await save(path);
  expect(readFileSync(path, "utf8")).toBe("new");
  expect(showSaveDialog.mock.calls[0]![1]).toMatchObject({
    defaultPath: join(dataFolder, "captures/trend.csv"),
    properties: expect.arrayContaining(["showOverwriteConfirmation"]),
  });

  await page.bridge.reveal(path);
  expect(electron.shell.showItemInFolder).toHaveBeenCalledWith(path);
});
