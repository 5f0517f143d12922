import { contextBridge, ipcRenderer, webUtils } from "electron";
import type { Channel } from "../api/channel";
import {
  DESKTOP_BRIDGE_NAME,
  type DesktopBridge,
  type DesktopReply,
  type DesktopRequests,
  ipcChannels,
} from "../api/desktop-bridge";

function request<Name extends keyof DesktopRequests>(name: Name): DesktopRequests[Name] {
  const ask = async (...input: unknown[]): Promise<unknown> => {
    const { result, failure }: DesktopReply = await ipcRenderer.invoke(ipcChannels.request, name, input);
    if (failure !== undefined) throw new Error(failure);
    return result;
  };
  return ask as DesktopRequests[Name];
}

/** A port cannot cross the context bridge, so it stays here. */
function openChannel(): Channel {
  const { port1: port, port2: enginePort } = new MessageChannel();
  ipcRenderer.postMessage(ipcChannels.connect, null, [enginePort]);
  let ended: (() => void) | undefined;
  const end = (): void => {
    const onClose = ended;
    ended = undefined;
    onClose?.();
  };
  return {
    // Without a transfer list: Electron loses a message that transfers a buffer to the main process.
    send: (message) => port.postMessage(message),
    listen(onMessage, onClose): void {
      ended = onClose;
      port.addEventListener("message", ({ data }) => onMessage(data));
      port.addEventListener("close", end);
      port.start();
    },
    close(): void {
      port.close();
      // Only the other end of a port is told that it has closed.
      queueMicrotask(end);
    },
  };
}

const bridge: DesktopBridge = {
  openChannel,
  chooseToOpen: request("chooseToOpen"),
  chooseToSave: request("chooseToSave"),
  saveBytes: request("saveBytes"),
  reveal: request("reveal"),
  openRemote: request("openRemote"),
  pathOfFile: (file) => webUtils.getPathForFile(file),
  listen(listener): void {
    ipcRenderer.removeAllListeners(ipcChannels.event);
    // The IPC event itself would hand the page all of ipcRenderer.
    ipcRenderer.on(ipcChannels.event, (_event, message) => listener(message));
    ipcRenderer.send(ipcChannels.listening);
  },
};

contextBridge.exposeInMainWorld(DESKTOP_BRIDGE_NAME, bridge);
