import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
import { MessageChannel, MessagePort } from "node:worker_threads";
import type { ContextBridge, IpcMainInvokeEvent, IpcRenderer, MessagePortMain, WebUtils } from "electron";
import { onTestFinished } from "vitest";
import type { DesktopBridge } from "../../../src/api/desktop-bridge";
import type { StandInMain } from "./stand-in-main";

/** As Electron's: silent until started, and refusing to transfer anything but ports. */
function mainPort(port: MessagePort) {
  const events = new EventEmitter();
  port.on("close", () => events.emit("close"));
  return Object.assign(events, {
    start: () => void port.on("message", (data) => events.emit("message", { data, ports: [] })),
    close: () => port.close(),
    postMessage(message, transfer = []) {
      if (transfer.length > 0) throw new TypeError("Port at index 0 is not a valid port");
      port.postMessage(message);
    },
  } satisfies Partial<MessagePortMain>);
}

/** As Electron's: a message that transfers a buffer to the main process is lost. */
class RendererChannel extends MessageChannel {
  constructor() {
    super();
    onTestFinished(() => this.port1.close());
    this.port1.postMessage = (message: unknown, transfer?: unknown) => {
      if (transfer === undefined) MessagePort.prototype.postMessage.call(this.port1, message);
    };
  }
}

/** Runs the built preload script as the sandbox does: as one CommonJS file that can require only electron. */
export function loadPreload({ electron, windows, handlers }: StandInMain, frame?: { url: string }) {
  const { webContents, options } = windows[0]!;
  const senderFrame = frame ?? webContents.mainFrame;
  const exposed: Record<string, unknown> = {};
  const forRenderer = {
    contextBridge: {
      exposeInMainWorld: (name, api) => void Object.assign(exposed, { [name]: api }),
    } satisfies Partial<ContextBridge>,
    webUtils: { getPathForFile: (file) => `/dropped/${file.name}` } satisfies Partial<WebUtils>,
    ipcRenderer: Object.assign(webContents.toPage, {
      send: (channel, ...args) => void electron.ipcMain.emit(channel, { senderFrame }, ...structuredClone(args)),
      postMessage(channel, message, ports: MessagePort[] = []) {
        electron.ipcMain.emit(channel, { senderFrame, ports: ports.map(mainPort) }, message);
      },
      invoke: async (channel, ...args) =>
        structuredClone(await handlers.get(channel)!({ senderFrame } as IpcMainInvokeEvent, ...structuredClone(args))),
    } satisfies Partial<IpcRenderer>),
  };
  const require = (name: string) => {
    if (name !== "electron") throw new Error(`module not found: ${name}`);
    return forRenderer;
  };
  const script = readFileSync(options.webPreferences!.preload!, "utf8");
  compileFunction(script, ["require", "MessageChannel"])(require, RendererChannel);
  return { exposed, bridge: exposed.graybodyDesktop as DesktopBridge, ipcRenderer: forRenderer.ipcRenderer };
}
