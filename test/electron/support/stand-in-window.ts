import { EventEmitter } from "node:events";
import type { BrowserWindow, BrowserWindowConstructorOptions, Rectangle, WebContents, WebFrameMain } from "electron";

// Each stand-in implements a part of Electron's own declarations, so the type check fails where they part.

export function cancellable<Details extends object>(details?: Details) {
  const event = {
    ...details,
    defaultPrevented: false as boolean,
    preventDefault() {
      event.defaultPrevented = true;
    },
  } satisfies Electron.Event;
  return event;
}

export class StandInContents
  extends EventEmitter
  implements Pick<WebContents, "send" | "reload" | "getURL" | "setWindowOpenHandler">
{
  mainFrame: Pick<WebFrameMain, "url"> = { url: "about:blank" };
  /** The page's ipcRenderer hears this. */
  toPage = new EventEmitter();
  openHandler?: Parameters<WebContents["setWindowOpenHandler"]>[0];
  loads = 0;

  send(channel: string, ...args: unknown[]): void {
    this.toPage.emit(channel, { sender: "ipcRenderer" }, ...structuredClone(args));
  }

  load(url: string): void {
    this.loads++;
    this.mainFrame = { url };
    this.toPage = new EventEmitter();
    this.emit("did-navigate");
    setImmediate(() => this.emit("did-finish-load"));
  }

  reload(): void {
    this.load(this.getURL());
  }

  getURL(): string {
    return this.mainFrame.url;
  }

  setWindowOpenHandler(handler: NonNullable<StandInContents["openHandler"]>): void {
    this.openHandler = handler;
  }
}

type WindowMethod =
  | "loadURL"
  | "show"
  | "focus"
  | "maximize"
  | "isMaximized"
  | "isMinimized"
  | "restore"
  | "getNormalBounds"
  | "removeMenu"
  | "close"
  | "destroy"
  | "isDestroyed";

export class StandInWindow extends EventEmitter implements Pick<BrowserWindow, WindowMethod> {
  readonly webContents = new StandInContents();
  readonly options: BrowserWindowConstructorOptions;
  readonly state = { shown: false, focused: false, maximized: false, minimized: false, destroyed: false };
  bounds: Rectangle;
  drawsHidden = true;

  constructor(options: BrowserWindowConstructorOptions) {
    super();
    this.options = options;
    const { x = 0, y = 0, width = 800, height = 600 } = options;
    this.bounds = { x, y, width, height };
  }

  async loadURL(url: string): Promise<void> {
    if (url.includes(".invalid")) throw new Error(`ERR_NAME_NOT_RESOLVED (-105) loading '${url}'`);
    this.webContents.load(url);
    if (this.drawsHidden) this.emit("ready-to-show");
  }

  show = () => void Object.assign(this.state, { shown: true });
  focus = () => void Object.assign(this.state, { focused: true });
  maximize = () => void Object.assign(this.state, { maximized: true });
  restore = () => void Object.assign(this.state, { minimized: false });
  removeMenu = () => undefined;
  isMaximized = () => this.state.maximized;
  isMinimized = () => this.state.minimized;
  isDestroyed = () => this.state.destroyed;
  getNormalBounds = () => this.bounds;

  close(): void {
    const event = cancellable();
    if (!this.state.destroyed) this.emit("close", event);
    if (!event.defaultPrevented) this.destroy();
  }

  destroy(): void {
    if (this.state.destroyed) return;
    this.state.destroyed = true;
    this.emit("closed");
  }
}
