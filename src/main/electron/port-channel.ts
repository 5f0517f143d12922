import type { MessagePortMain } from "electron";
import type { Channel } from "../../api/channel";

export function portChannel(port: MessagePortMain): Channel {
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
