import { once } from "node:events";
import { type IncomingMessage, type OutgoingHttpHeaders, request } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { type ClientOptions, WebSocket } from "ws";
import { EngineClient } from "../../../src/api/engine-client";
import { socketChannel } from "../../../src/main/server/accept-sockets";
import { type ServerOptions, startServer } from "../../../src/main/server/start-server";
import { testEngine } from "../../support/test-engine";

interface HttpOptions {
  method?: string;
  headers?: OutgoingHttpHeaders;
  body?: string | Uint8Array;
}

/** Ways to talk to the server at that address. Paths go out as they are given, and TOKEN stands for the token. */
export function clientsOf(address: string) {
  const { hostname, port, searchParams } = new URL(address);
  const withToken = (path: string) => path.replace("TOKEN", searchParams.get("token")!);
  const begin = (path: string, { method, headers }: HttpOptions = {}) =>
    request({ hostname, port, path: withToken(path), method, headers, agent: false });

  async function http(path: string, options: HttpOptions = {}) {
    const [response] = (await once(begin(path, options).end(options.body), "response")) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }

  function socket(path = "/api?token=TOKEN", options?: ClientOptions): WebSocket {
    const made = new WebSocket(`ws://${hostname}:${port}${withToken(path)}`, options);
    onTestFinished(() => made.on("error", () => undefined).terminate());
    return made;
  }

  /** Listeners that are on the client beforehand hear the engine's greeting. */
  async function connect(client = new EngineClient()) {
    const made = socket();
    await new Promise((resolve, reject) => {
      made.once("error", reject).once("open", () => resolve(client.connect(socketChannel(made))));
    });
    return { client, socket: made };
  }
  return { port, begin, http, socket, connect };
}

export async function testServer(options: ServerOptions = {}) {
  const { engine, folder } = await testEngine();
  const server = await startServer(engine, { port: 0, ...options });
  onTestFinished(() => server.close());
  return { engine, folder, url: server.url, ...clientsOf(server.url) };
}
