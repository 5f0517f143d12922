import { MessageChannel, postMessageToThread } from "node:worker_threads";
import { linkErrorFor } from "./link-failure";
import { LinkError, type SerialLink } from "./links";
import type { SerialCall, SerialChannel, SerialEvent, SerialRequest } from "./serial-messages";

const MAIN_THREAD_ID = 0;

/** A worker thread's serial link. The port itself is on the main thread: see `hostSerialPorts`. */
export async function openHostedSerialLink(path: string, baudRate: number): Promise<SerialLink> {
  const { port1: channel, port2: serialChannel } = new MessageChannel();
  const waiting = new Map<number, (error?: LinkError) => void>();
  let lastId = 0;
  let listeners: Parameters<SerialLink["listen"]> | undefined;
  let closing: Promise<void> | undefined;

  function call(request: SerialCall): Promise<void> {
    if (closing) return Promise.reject(linkErrorFor(path, "EBADF"));
    return new Promise((resolve, reject) => {
      waiting.set(++lastId, (error) => (error ? reject(error) : resolve()));
      channel.postMessage({ ...request, id: lastId } satisfies SerialRequest);
    });
  }

  channel.on("message", (event: SerialEvent) => {
    if (event.kind === "reply") {
      waiting.get(event.id)?.(event.error && new LinkError(event.error.failure, event.error.message));
      waiting.delete(event.id);
    } else if (closing) return;
    else if (event.kind === "data") listeners?.[0](event.bytes);
    else listeners?.[1](new LinkError(event.error.failure, event.error.message));
  });
  channel.on("close", () => {
    for (const settle of waiting.values()) settle(linkErrorFor(path, "EBADF"));
  });

  // Only now: this call does not keep the thread alive while it waits, and the listener above does.
  try {
    await postMessageToThread(MAIN_THREAD_ID, { serialChannel } satisfies SerialChannel, [serialChannel]);
  } catch (cause) {
    channel.close();
    throw new Error("The main thread must call hostSerialPorts() before a worker opens a serial port.", { cause });
  }
  await call({ method: "open", path, baudRate }).catch((error) => {
    channel.close();
    throw error;
  });
  return {
    // A copy, since posting a view would send all the memory behind it.
    write: (bytes) => call({ method: "write", bytes: Uint8Array.from(bytes) }),
    setBaudRate: (rate) => call({ method: "setBaudRate", baudRate: rate }),
    listen(...given): void {
      if (!listeners) call({ method: "listen" }).catch(() => undefined);
      listeners = given;
    },
    close(): Promise<void> {
      closing ??= call({ method: "close" }).finally(() => channel.close());
      return closing;
    },
  };
}
