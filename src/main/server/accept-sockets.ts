import { type IncomingMessage, type Server, STATUS_CODES } from "node:http";
import { type WebSocket, WebSocketServer } from "ws";
import type { Channel } from "../../api/channel";
import { messageOf } from "../../core/errors";
import { limits } from "../../core/limits";
import { Refusal, statusOf } from "./guards";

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

const CLOSE_TRY_AGAIN_LATER = 1013;
/** A laptop that leaves the network closes nothing, and would keep one of the few places for good. */
export const HEARTBEAT_MS = 60_000;

/** `admit` throws for a request that may not connect, and `attach` where there is no room. */
export function acceptSockets(
  server: Server,
  admit: (request: IncomingMessage) => URL,
  attach: (channel: Channel) => void,
): WebSocketServer {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.messageBytes });
  server.on("upgrade", (request, connection, head) => {
    connection.on("error", () => connection.destroy());
    try {
      if (admit(request).pathname !== "/api") throw new Refusal(404, "The WebSocket is at /api.");
    } catch (error) {
      const status = statusOf(error);
      const reply = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n${messageOf(error)}`;
      connection.end(reply, () => connection.destroy());
      return;
    }
    sockets.handleUpgrade(request, connection, head, (socket) => {
      // ws has already closed the socket, with the code that tells the client what it did wrong.
      socket.on("error", () => undefined);
      dropWhenSilent(socket);
      try {
        attach(socketChannel(socket));
      } catch (error) {
        socket.close(CLOSE_TRY_AGAIN_LATER, messageOf(error));
      }
    });
  });
  return sockets;
}

function dropWhenSilent(socket: WebSocket): void {
  let answered = true;
  const timer = setInterval(() => {
    if (answered) socket.ping();
    else socket.terminate();
    answered = false;
  }, HEARTBEAT_MS);
  socket.on("pong", () => {
    answered = true;
  });
  socket.once("close", () => clearInterval(timer));
}
