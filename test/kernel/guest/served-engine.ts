import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { WebSocket } from "ws";
import type { Catalog } from "../../../src/api/catalog";
import { EngineClient } from "../../../src/api/engine-client";
import type { FrameEvent } from "../../../src/api/events";
import type { SourceState } from "../../../src/api/source-state";
import { socketChannel } from "../../../src/main/server/accept-sockets";
import { afterwards, CLI, until } from "./check";

/** The built `graybody serve`, which gives each source a worker thread, and a client of it. */
export async function servedEngine(source: string) {
  const server = spawn("node", [CLI, "serve", source, "--port", "0"]);
  let complaints = "";
  server.stderr.on("data", (text) => (complaints += text));
  const exited = once(server, "exit");
  afterwards(() => server.kill("SIGKILL"));
  const [address] = await Promise.race([once(createInterface({ input: server.stdout }), "line"), exited]);
  assert.match(String(address), /^http:/, complaints);

  const seen: { catalog?: Catalog; sources: SourceState[] } = { sources: [] };
  const client = new EngineClient();
  client.on("catalog", (catalog) => Object.assign(seen, { catalog }));
  client.on("sources", (sources) => Object.assign(seen, { sources }));
  const socket = new WebSocket(address.replace("http", "ws").replace("/?", "/api?"));
  socket.on("open", () => client.connect(socketChannel(socket)));
  await until("the first source", () => seen.sources[0]);

  return {
    client,
    seen,
    reaches: (id: string, status: SourceState["status"]) =>
      until(`the status "${status}"`, () => seen.sources.find((state) => state.id === id && state.status === status)),
    async frames(id: string, count: number) {
      const events: FrameEvent[] = [];
      const stop = client.watch(id, (event) => void events.push(event));
      await until(`${count} frames`, () => events.length >= count).finally(stop);
      return events;
    },
    async stop() {
      server.kill("SIGINT");
      assert.deepEqual(await exited, [0, null], complaints);
    },
  };
}
