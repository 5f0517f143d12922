import type { Channel } from "../../api/channel";
import type { EngineClient } from "../../api/engine-client";
import { serverUrl } from "./server-url";

const FIRST_RETRY_MS = 250;
const MAX_RETRY_MS = 3000;

/** Keeps the client connected to the server for as long as the page lives. */
export function connectSocket(client: EngineClient, retryMs = FIRST_RETRY_MS): void {
  const socket = new WebSocket(serverUrl("/api").replace(/^http/, "ws"));
  socket.binaryType = "arraybuffer";
  let greeted = false;
  // The engine speaks first. A server with too many clients opens the socket too, but only to close it.
  socket.addEventListener(
    "message",
    (greeting) => {
      greeted = true;
      client.connect(channelOf(socket, greeting));
    },
    { once: true },
  );
  socket.addEventListener("close", () => {
    const waitMs = greeted ? FIRST_RETRY_MS : retryMs;
    setTimeout(() => connectSocket(client, Math.min(2 * waitMs, MAX_RETRY_MS)), waitMs);
  });
}

function channelOf(socket: WebSocket, greeting: MessageEvent): Channel {
  return {
    send(message): void {
      if (socket.readyState === WebSocket.OPEN) socket.send(message as string | Uint8Array<ArrayBuffer>);
    },
    listen(onMessage, onClose): void {
      const pass = ({ data }: MessageEvent): void => onMessage(typeof data === "string" ? data : new Uint8Array(data));
      socket.addEventListener("message", pass);
      socket.addEventListener("close", onClose);
      pass(greeting);
    },
    close: () => socket.close(),
  };
}
