import type { MessagePortMain } from "electron";
import { type BrowserWindow, ipcMain } from "electron";
import { z } from "zod";
import type { Channel } from "../../api/channel";
import { type DesktopEvent, type DesktopReply, type DesktopRequests, ipcChannels } from "../../api/desktop-bridge";
import { pathSchema } from "../../api/schemas/source-address";
import { messageOf } from "../../core/errors";
import type { Engine } from "../engine/host/engine";
import { anyFile } from "../engine/host/file-access";
import { dialogs } from "./dialogs";
import { openRemoteWindow } from "./open-remote-window";
import { isTrustedSender } from "./security";

function portChannel(port: MessagePortMain): Channel {
  let open = true;
  let ended: (() => void) | undefined;
  const end = (): void => {
    if (!open) return;
    open = false;
    ended?.();
  };
  return {
    send(message): void {
      // Without a transfer list, in which Electron accepts only ports.
      if (open) port.postMessage(message);
    },
    listen(onMessage, onClose): void {
      ended = onClose;
      port.on("message", ({ data }) => {
        if (open && (typeof data === "string" || data instanceof Uint8Array)) onMessage(data);
      });
      port.on("close", end);
      port.start();
    },
    close(): void {
      port.close();
      end();
    },
  };
}

const formatSchema = z.object({ ending: z.string().regex(/^\.[\w.-]{1,30}$/), label: z.string().max(200) });

const inputSchemas: { [Name in keyof DesktopRequests]: z.ZodType<Parameters<DesktopRequests[Name]>> } = {
  chooseToOpen: z.tuple([z.enum(["file", "any-file", "folder"])]),
  chooseToSave: z.tuple([pathSchema, z.array(formatSchema).max(50)]),
  saveBytes: z.tuple([pathSchema, z.instanceof(Uint8Array)]),
  reveal: z.tuple([pathSchema]),
  openRemote: z.tuple([z.string().max(2000)]),
};

/** Answers the window's page over IPC. Returns a function that sends it an event. */
export function servePage(window: BrowserWindow, engine: Engine): (event: DesktopEvent) => void {
  const contents = window.webContents;
  const requests = { ...dialogs(window, engine), openRemote: openRemoteWindow };

  ipcMain.on(ipcChannels.connect, ({ senderFrame, ports: [port] }) => {
    if (!port) return;
    try {
      if (isTrustedSender(senderFrame, contents)) engine.attach(portChannel(port), anyFile);
      else port.close();
    } catch {
      // Too many clients. The page tries again.
      port.close();
    }
  });

  ipcMain.handle(ipcChannels.request, async ({ senderFrame }, name: keyof DesktopRequests, given: unknown) => {
    const input = Object.hasOwn(inputSchemas, name) ? inputSchemas[name].safeParse(given).data : undefined;
    if (!isTrustedSender(senderFrame, contents) || !input) return { failure: "That request is not allowed." };
    return (requests[name] as (...input: unknown[]) => Promise<unknown>)(...input).then(
      (result): DesktopReply => ({ result }),
      (error): DesktopReply => ({ failure: messageOf(error) }),
    );
  });

  // A file that the system sends while the page is loading waits for it.
  let listening = false;
  let waiting: DesktopEvent | undefined;
  const tell = (event: DesktopEvent): void => {
    if (window.isDestroyed()) return;
    if (listening) contents.send(ipcChannels.event, event);
    else if (event.type === "open") waiting = event;
  };
  const stopListening = (): void => {
    listening = false;
  };
  contents.on("did-navigate", stopListening).on("render-process-gone", stopListening);
  ipcMain.on(ipcChannels.listening, ({ senderFrame }) => {
    if (!isTrustedSender(senderFrame, contents)) return;
    listening = true;
    if (waiting) tell(waiting);
    waiting = undefined;
  });
  return tell;
}
