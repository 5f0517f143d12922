import type { WebSocket } from "ws";
import type { Channel } from "../../api/channel";

/** Frames wait for an acknowledgement, so only a client that has stopped reading gets this far behind. */
export const MAX_UNSENT_BYTES = 64 << 20;

export function socketChannel(socket: WebSocket): Channel {
  return {
    send(message): void {
      if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
      else if (socket.readyState === socket.OPEN) socket.send(message);
    },
    listen(onMessage, onClose): void {
      socket.on("message", (data: Buffer, isBinary) => onMessage(isBinary ? data : data.toString()));
      socket.once("close", onClose);
    },
    close: () => socket.close(),
  };
}
