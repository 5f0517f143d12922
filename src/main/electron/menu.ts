import { app, type BrowserWindow, Menu, type MenuItemConstructorOptions } from "electron";

const separator = { type: "separator" } as const;

/** `run` has the window run one of its actions. */
export function installMenus(window: BrowserWindow, run: (id: string) => void): void {
  // Linux has no defaults, and would show an empty panel.
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuBar(run)));
  window.webContents.on("context-menu", (_event, { isEditable, selectionText }) => {
    if (!isEditable && !selectionText) return;
    Menu.buildFromTemplate(isEditable ? textEditing() : [{ role: "copy" }]).popup({ window });
  });
}

function textEditing(): MenuItemConstructorOptions[] {
  return [{ role: "cut" }, { role: "copy" }, { role: "paste" }];
}

function menuBar(run: (id: string) => void): MenuItemConstructorOptions[] {
  const onMac = process.platform === "darwin";
  const when = (condition: boolean, ...items: MenuItemConstructorOptions[]): typeof items => (condition ? items : []);
  // The page handles the keys, so the menu only shows them. macOS cannot show one without registering it. It gives
  // the menu only those that the page has left alone, but a plain letter that is typed into a field is among them.
  const action = (label: string, id: string, keys?: string): MenuItemConstructorOptions => ({
    id,
    label,
    accelerator: onMac && !keys?.startsWith("CmdOrCtrl+") ? undefined : keys,
    registerAccelerator: false,
    click: () => run(id),
  });

  return [
    ...when(onMac, { role: "appMenu" }),
    {
      label: "&File",
      submenu: [
        action("Open…", "file.open", "CmdOrCtrl+O"),
        action("Open Folder…", "file.openFolder"),
        action("Connect a Camera…", "camera.connect"),
        action("Connect to Another Computer…", "remote.connect"),
        separator,
        action("Take Snapshot", "snapshot.save", "S"),
        action("Save Snapshot As…", "snapshot.saveAs", "Shift+S"),
        action("Start or Stop Recording", "record.toggle", "R"),
        action("Export…", "export.open", "CmdOrCtrl+E"),
        action("Convert a Folder…", "export.folder"),
        action("Create Report…", "report.create"),
        separator,
        action("Load Workspace…", "workspace.load"),
        action("Save Workspace…", "workspace.save", "CmdOrCtrl+S"),
        separator,
        { role: onMac ? "close" : "quit" },
      ],
    },
    {
      label: "&Edit",
      submenu: [
        action("Undo", "edit.undo", "CmdOrCtrl+Z"),
        action("Redo", "edit.redo", "CmdOrCtrl+Shift+Z"),
        separator,
        ...textEditing(),
        { role: "selectAll", registerAccelerator: false },
      ],
    },
    {
      label: "&View",
      submenu: [
        action("Zoom In", "view.zoomIn", "Plus"),
        action("Zoom Out", "view.zoomOut", "-"),
        action("Fit to Window", "view.fit", "0"),
        separator,
        action("Switch Between Dark and Light", "view.toggleTheme"),
        { role: "togglefullscreen" },
        ...when(!app.isPackaged, separator, { role: "toggleDevTools" }),
      ],
    },
    ...when(onMac, { role: "windowMenu" }),
    {
      label: "&Help",
      role: "help",
      submenu: [
        action("Keyboard Shortcuts", "help.shortcuts", "?"),
        action("Diagnostics…", "help.diagnostics"),
        ...when(!onMac, separator, { role: "about" }),
      ],
    },
  ];
}
