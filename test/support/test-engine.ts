import { MessageChannel } from "node:worker_threads";
import { expect, onTestFinished } from "vitest";
import type { EngineClient } from "../../src/api/engine-client";
import type { FrameEvent, Notice } from "../../src/api/events";
import type { SourceAddress, SourceState } from "../../src/api/source-state";
import { Engine } from "../../src/main/engine/host/engine";
import { serveSource } from "../../src/main/engine/host/serve-source";
import type { StartWorker } from "../../src/main/engine/host/worker-thread";
import { temporaryFolder } from "./temporary-folder";

/** An engine whose workers share the test's thread, so that they run from source and obey fake timers. */
export async function testEngine(folder = temporaryFolder()) {
  const crashes: (() => void)[] = [];
  const startWorker: StartWorker = (onCrash) => {
    const { port1, port2 } = new MessageChannel();
    serveSource(port2);
    crashes.push(() => {
      // A real crash would also end the worker's loop.
      port1.removeAllListeners("message").postMessage({ type: "call", id: -1, command: "close" });
      port1.once("message", () => port1.unref());
      onCrash(new Error("out of memory"));
    });
    return { port: port1, terminate: async () => port1.close() };
  };
  const notices: Notice[] = [];
  const engine = await Engine.start({ dataFolder: folder, startWorker, onNotice: (notice) => notices.push(notice) });
  onTestFinished(() => engine.close());
  const client = engine.connect();
  const open = async (address: string | SourceAddress, replace?: string) =>
    (await client.call("source.open", { address: typeof address === "string" ? { spec: address } : address, replace }))
      .source;
  /** Waits until the source's state matches. */
  const reaches = (source: string, state: Partial<Record<keyof SourceState, unknown>>) =>
    expect.poll(() => engine.sources.get(source).state, { timeout: 60_000 }).toMatchObject(state);
  return { engine, client, folder, notices, open, reaches, crashLatestWorker: () => crashes.at(-1)!() };
}

/** The first frame that is wanted, beginning with the current one. */
export function nextFrame(client: EngineClient, source: string, wanted = (_event: FrameEvent): unknown => true) {
  return new Promise<FrameEvent>((resolve) => {
    const stop = client.watch(source, (event) => {
      if (!wanted(event)) return;
      stop();
      resolve(event);
    });
  });
}
