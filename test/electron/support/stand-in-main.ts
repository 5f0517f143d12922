import { EventEmitter } from "node:events";
import type * as Electron from "electron";
import { vi } from "vitest";
import { cancellable, StandInWindow } from "./stand-in-window";

export interface Machine {
  /** Work areas, the primary one first. */
  screens?: Electron.Rectangle[];
  anotherInstanceRuns?: boolean;
  /** There Electron 38 and later may never emit "ready-to-show" (electron/electron#48859). */
  wayland?: boolean;
}

type InvokeHandler = Parameters<Electron.IpcMain["handle"]>[1];

/** What `import "electron"` gives a main process, as far as Graybody uses it, with Electron's rules on order. */
export function standInMain({
  screens = [{ x: 0, y: 0, width: 1920, height: 1040 }],
  anotherInstanceRuns,
  wayland,
}: Machine) {
  const windows: StandInWindow[] = [];
  const handlers = new Map<string, InvokeHandler>();
  let ready = false;
  let quitting = false;
  const whenReady = <Value>(value: Value): Value => {
    if (!ready) throw new Error("Used before the app was ready");
    return value;
  };
  const appEvents = new EventEmitter();
  const exit = vi.fn<Electron.App["exit"]>();
  const app = Object.assign(appEvents, {
    name: "Graybody",
    isPackaged: true,
    getVersion: () => "1.2.3",
    setAboutPanelOptions: vi.fn<Electron.App["setAboutPanelOptions"]>(),
    requestSingleInstanceLock: vi.fn<Electron.App["requestSingleInstanceLock"]>(() => !anotherInstanceRuns),
    whenReady: async () => {
      if (!ready) await new Promise((resolve) => appEvents.once("ready", resolve));
    },
    exit,
    quit() {
      quitting = true;
      for (const window of windows) window.close();
      quitting = false;
      if (!windows.every((window) => window.isDestroyed())) return;
      const event = cancellable();
      appEvents.emit("will-quit", event);
      if (!event.defaultPrevented) exit(0);
    },
  } satisfies Partial<Electron.App>);

  const displays = screens.map((workArea) => ({ workArea }) as Electron.Display);
  const newSession = () =>
    ({
      setPermissionCheckHandler: vi.fn<Electron.Session["setPermissionCheckHandler"]>(),
      setPermissionRequestHandler: vi.fn<Electron.Session["setPermissionRequestHandler"]>(),
      setSpellCheckerEnabled: vi.fn<Electron.Session["setSpellCheckerEnabled"]>(),
    }) satisfies Partial<Electron.Session>;
  const defaultSession = newSession();
  type ForWindow<Options, Result> = (window: Electron.BaseWindow, options: Options) => Promise<Result>;

  const electron = {
    app,
    BrowserWindow: class extends StandInWindow {
      constructor(options: Electron.BrowserWindowConstructorOptions) {
        super(whenReady(options));
        this.drawsHidden = !wayland;
        windows.push(this);
        app.emit("web-contents-created", cancellable(), this.webContents);
        this.on(
          "closed",
          () => quitting || windows.some((window) => !window.isDestroyed()) || app.emit("window-all-closed"),
        );
      }
    },
    Menu: {
      buildFromTemplate: vi.fn<typeof Electron.Menu.buildFromTemplate>(() => ({ popup() {} }) as Electron.Menu),
      setApplicationMenu: vi.fn<typeof Electron.Menu.setApplicationMenu>(),
    },
    dialog: {
      showOpenDialog: vi.fn<ForWindow<Electron.OpenDialogOptions, Electron.OpenDialogReturnValue>>(),
      showSaveDialog: vi.fn<ForWindow<Electron.SaveDialogOptions, Electron.SaveDialogReturnValue>>(),
      showMessageBox: vi.fn<ForWindow<Electron.MessageBoxOptions, Electron.MessageBoxReturnValue>>(),
      showErrorBox: vi.fn<Electron.Dialog["showErrorBox"]>(),
    } satisfies Partial<Record<keyof Electron.Dialog, unknown>>,
    ipcMain: Object.assign(new EventEmitter(), {
      handle: (channel, handler) => void handlers.set(channel, handler),
    } satisfies Partial<Electron.IpcMain>),
    powerSaveBlocker: {
      start: vi.fn<Electron.PowerSaveBlocker["start"]>(() => 0),
      stop: vi.fn<Electron.PowerSaveBlocker["stop"]>(),
    },
    protocol: {
      registerSchemesAsPrivileged: vi.fn<Electron.Protocol["registerSchemesAsPrivileged"]>(() => {
        if (ready) throw new Error("Schemes must be registered before the app is ready");
      }),
      handle: vi.fn<Electron.Protocol["handle"]>(() => whenReady(undefined)),
    },
    screen: {
      getPrimaryDisplay: () => whenReady(displays[0]!),
      getAllDisplays: () => whenReady(displays),
    } satisfies Partial<Electron.Screen>,
    session: {
      fromPartition: vi.fn((_partition: string) => whenReady(newSession())),
      get defaultSession() {
        return whenReady(defaultSession);
      },
    },
    shell: { showItemInFolder: vi.fn<Electron.Shell["showItemInFolder"]>() },
  } satisfies Partial<Record<keyof typeof Electron, unknown>>;

  function becomeReady(): void {
    ready = true;
    app.emit("ready");
  }
  return { electron, windows, handlers, becomeReady };
}

export type StandInMain = ReturnType<typeof standInMain>;
