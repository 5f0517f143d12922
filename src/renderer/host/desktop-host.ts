import type { DesktopBridge } from "../../api/desktop-bridge";
import { InputError, messageOf } from "../../core/errors";
import { hasTypingToUndo } from "../ui/typed-fields";
import type { Host } from "./host";

const RETRY_MS = 500;
const textCommands: Record<string, string> = { "edit.undo": "undo", "edit.redo": "redo" };

export function desktopHost(bridge: DesktopBridge): Host {
  return {
    kind: "desktop",
    connect(client): void {
      const connect = (): void => void (client.connected || client.connect(bridge.openChannel()));
      client.on("connection", ({ connected }) => connected || setTimeout(connect, RETRY_MS));
      connect();
    },
    chooseToOpen: (what) => bridge.chooseToOpen(what),
    async pathOfDropped({ files: [first] }): Promise<string | undefined> {
      if (!first) return undefined;
      const path = bridge.pathOfFile(first);
      if (!path) throw new InputError(`${first.name} is not a file on a disk. Save it first, and drop that.`);
      return path;
    },
    chooseToSave: ({ suggestedName, formats }) => bridge.chooseToSave(suggestedName, formats),
    reveal: (path) => void bridge.reveal(path),
    async saveBlob(name, blob): Promise<void> {
      await bridge.saveBytes(name, new Uint8Array(await blob.arrayBuffer())).catch((error: unknown) => {
        throw new InputError(messageOf(error));
      });
    },
    openRemote: (address) => bridge.openRemote(address),
    listen: ({ onAction, onOpen }) =>
      bridge.listen((event) => {
        if (event.type === "open") return onOpen(event.path);
        // On macOS a text field's Cmd+Z reaches it only by way of the menu.
        const textCommand = textCommands[event.id];
        if (textCommand && hasTypingToUndo()) document.execCommand(textCommand);
        else onAction(event.id);
      }),
  };
}
