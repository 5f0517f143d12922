import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from "node:http";
import type { AddressInfo } from "node:net";
import { WebSocketServer } from "ws";
import { InputError, messageOf, UsageError } from "../../core/errors";
import { limits } from "../../core/limits";
import type { Engine } from "../engine/engine";
import { type FileAccess, onlyDataFolder } from "../engine/file-access";
import { securityHeaders, windowFile } from "../engine/window-files";
import { fileRoutes, type Route } from "./file-routes";
import { checkedUrl, checkToken, Refusal } from "./guards";
import { socketChannel } from "./socket-channel";

export interface ServerOptions {
  /** Without one: the usual port, or any if that is taken. */
  port?: number;
  /** Without one it is random. */
  token?: string;
  /** The source that the server was started with, which a browser may open again wherever it lies. */
  servedSpec?: string;
}

export interface RunningServer {
  /** With the token. */
  url: string;
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 7460;
const CLOSE_TRY_AGAIN_LATER = 1013;

export async function startServer(engine: Engine, options: ServerOptions = {}): Promise<RunningServer> {
  const token = options.token ?? randomBytes(24).toString("base64url");
  if (!/^[\w-]{16,}$/.test(token)) throw new UsageError("GRAYBODY_TOKEN needs 16 or more letters, digits, - or _.");
  const access = onlyDataFolder(engine.folder, options.servedSpec);
  const routes = fileRoutes(engine.folder, access);

  // A long recording takes longer to upload than Node allows a request by default.
  const server = createServer({ requestTimeout: 0, headersTimeout: 60_000 }, (request, response) => {
    answer(request, response, routes, token).catch((error: unknown) => refuse(response, error));
  });
  const sockets = acceptSockets(server, engine, access, token);
  await listen(server, options.port);

  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close(): Promise<void> {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      for (const socket of sockets.clients) socket.terminate();
      await closed;
    },
  };
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  routes: Map<string, Route>,
  token: string,
): Promise<void> {
  const headers = { ...securityHeaders, "cache-control": "no-store" };
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  const url = checkedUrl(request);
  // The page's own scripts, styles and fonts are the same for everyone, and are asked for without the token.
  if (!url.pathname.startsWith("/assets/") && url.pathname !== "/favicon.ico") checkToken(url, token);
  const route = routes.get(`${request.method} ${url.pathname}`);
  if (route) return route(url.searchParams, request, response);
  if (url.pathname === "/favicon.ico") return void response.writeHead(204).end();
  const file = request.method === "GET" || request.method === "HEAD" ? await windowFile(url.pathname) : undefined;
  if (!file) throw new Refusal(404, "There is nothing at this address.");
  response.writeHead(200, file.headers).end(file.bytes);
}

function statusOf(error: unknown): number {
  if (error instanceof Refusal) return error.status;
  return error instanceof InputError ? 400 : 500;
}

function refuse(response: ServerResponse, error: unknown): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(statusOf(error), { "content-type": "text/plain; charset=utf-8" }).end(messageOf(error));
  response.req.resume();
}

function acceptSockets(server: Server, engine: Engine, access: FileAccess, token: string): WebSocketServer {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.messageBytes });
  server.on("upgrade", (request, connection, head) => {
    connection.on("error", () => connection.destroy());
    try {
      const url = checkedUrl(request);
      checkToken(url, token);
      if (url.pathname !== "/api") throw new Refusal(404, "The WebSocket is at /api.");
    } catch (error) {
      const status = statusOf(error);
      const reply = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n${messageOf(error)}`;
      connection.end(reply, () => connection.destroy());
      return;
    }
    sockets.handleUpgrade(request, connection, head, (socket) => {
      // ws has already closed the socket, with the code that tells the client what it did wrong.
      socket.on("error", () => undefined);
      try {
        engine.attach(socketChannel(socket), access);
      } catch (error) {
        socket.close(CLOSE_TRY_AGAIN_LATER, messageOf(error));
      }
    });
  });
  return sockets;
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "is in use" : `cannot be opened (${code})`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port, or 0 for any free one.`);
  }
}
