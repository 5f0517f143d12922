import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdir } from "node:fs/promises";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, resolve } from "node:path";
import { InputError, messageOf, UsageError } from "../../core/errors";
import type { Engine } from "../engine/host/engine";
import { type FileAccess, onlyDataFolder } from "../engine/host/file-access";
import { securityHeaders, windowFile } from "../engine/host/window-files";
import { type DataFolder, sweepDataFolder, userFolders } from "../engine/storage/data-folder";
import { acceptSockets } from "./accept-sockets";
import { createHttpServer, type TlsFiles } from "./create-http-server";
import { fileRoutes } from "./file-routes";
import { checkedUrl, checkToken, Refusal, statusOf, watchForStall } from "./guards";
import { LOOPBACK, reachOf } from "./reach";
import { RIG_PREFIX, rigRoutes } from "./rig-routes";

export interface ServerOptions {
  /** The address to listen on. Loopback without one. */
  host?: string;
  /** What clients may call this machine, besides its addresses and its own name. */
  names?: string[];
  /** Without one: the usual port, or any if that is taken. */
  port?: number;
  tls?: TlsFiles;
  /** Without one it is random. */
  token?: string;
  /** The sources that the server was started with, which a browser may open again wherever they lie. */
  servedSpecs?: string[];
}

export interface RunningServer {
  /** With the token. */
  url: string;
  /** Others on the network could read the token and the video. */
  exposed: boolean;
  fingerprint?: string;
  close(): Promise<void>;
}

const DEFAULT_PORT = 7460;

export async function startServer(engine: Engine, options: ServerOptions = {}): Promise<RunningServer> {
  const token = options.token ?? randomBytes(24).toString("base64url");
  if (!/^[\w-]{16,}$/.test(token)) throw new UsageError("GRAYBODY_TOKEN needs 16 or more letters, digits, - or _.");
  const reach = reachOf(options.host, options.names);
  const access = makingOwnFolders(onlyDataFolder(engine.folder, options.servedSpecs), engine.folder);
  void sweepDataFolder(engine.folder);
  const routes = new Map([...fileRoutes(engine.folder, access), ...rigRoutes(engine, access)]);

  const admit = (request: IncomingMessage): URL => {
    const url = checkedUrl(request, reach.isOurName);
    // The page's own scripts, styles and fonts are the same for everyone, and are asked for without the token.
    if (!url.pathname.startsWith("/assets/") && url.pathname !== "/favicon.ico") checkToken(request, url, token);
    return url;
  };
  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const headers = { ...securityHeaders, "cache-control": "no-store" };
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    const { pathname, searchParams } = admit(request);
    const route = routes.get(`${request.method} ${pathname}`);
    if (route) return route(searchParams, request, response);
    if (pathname === "/favicon.ico") return void response.writeHead(204).end();
    const file = request.method === "GET" || request.method === "HEAD" ? await windowFile(pathname) : undefined;
    if (file) return void response.writeHead(200, file.headers).end(file.bytes);
    const otherMethod = [...routes.keys()].find((key) => key.endsWith(` ${pathname}`));
    throw otherMethod ? new Refusal(405, `Use ${otherMethod}.`) : new Refusal(404, "There is nothing at this address.");
  };

  const { server, fingerprint } = await createHttpServer(options.tls, (request, response) => {
    watchForStall(request, (refusal) => {
      // Ending the request makes its route give up, and remove what it has written.
      if (response.headersSent) request.destroy();
      else
        refuse(
          response.setHeader("connection", "close").once("finish", () => request.destroy()),
          refusal,
        );
    });
    answer(request, response).catch((error: unknown) => refuse(response, error));
  });
  const sockets = acceptSockets(server, admit, (channel) => engine.attach(channel, access));
  await listen(server, options.host ?? LOOPBACK, options.port);

  return {
    url: `${options.tls ? "https" : "http"}://${reach.name}:${(server.address() as AddressInfo).port}/?token=${token}`,
    exposed: reach.beyondLoopback && !options.tls,
    fingerprint,
    async close(): Promise<void> {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      for (const socket of sockets.clients) socket.terminate();
      await closed;
    },
  };
}

/** A client cannot make folders, so Graybody's own are made when it first names a file in one. */
function makingOwnFolders(access: FileAccess, folder: DataFolder): FileAccess {
  return {
    ...access,
    async forWriting(path: string): Promise<string> {
      const allowed = await access.forWriting(path);
      const parent = dirname(resolve(folder.root, path));
      // Where it cannot be made, writing the file says why.
      if (userFolders(folder).includes(parent)) await mkdir(parent, { recursive: true }).catch(() => undefined);
      return allowed;
    },
  };
}

function refuse(response: ServerResponse, error: unknown): void {
  const [type, body] = response.req.url?.startsWith(RIG_PREFIX)
    ? ["application/json", JSON.stringify({ error: messageOf(error) })]
    : ["text/plain; charset=utf-8", messageOf(error)];
  const status = statusOf(error);
  if (response.headersSent) response.destroy();
  else {
    response.writeHead(status, { "content-type": type, "content-length": Buffer.byteLength(body) }).write(body);
    // Closing on a client that is still sending would reset the connection, and cost it the answer.
    if (response.req.complete || response.shouldKeepAlive || status === 408) response.end();
    else response.req.once("end", () => response.end());
  }
  response.req.resume();
}

async function listen(server: Server, host: string, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, host), "listening");
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === "EADDRNOTAVAIL" || syscall === "getaddrinfo") {
      throw new InputError(`${host} is not an address of this machine. Give --host one that is, or 0.0.0.0 for all.`);
    }
    if (port === undefined) return listen(server, host, 0);
    const cause = code === "EADDRINUSE" ? "is in use" : `cannot be opened (${code})`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port, or 0 for any free one.`);
  }
}
