import type { MessagePort } from "node:worker_threads";
import { messageOf } from "../../core/errors";
import { LinkError, type SerialLink } from "./links";
import type { FailureMessage, SerialChannel, SerialEvent, SerialRequest } from "./serial-messages";

/**
 * Lets worker threads open serial ports: call it on the main thread before starting one. serialport's binding always
 * uses the main thread's event loop, and crashes the process when a worker reads. Calling it again does nothing.
 */
export function hostSerialPorts(): void {
  if (!process.listeners("workerMessage").includes(onWorkerMessage)) process.on("workerMessage", onWorkerMessage);
}

function onWorkerMessage(message: Partial<SerialChannel> | undefined): void {
  if (message?.serialChannel) serve(message.serialChannel);
}

function serve(channel: MessagePort): void {
  const send = (event: SerialEvent): void => channel.postMessage(event);
  let opening: Promise<SerialLink> | undefined;

  async function perform(request: SerialRequest): Promise<void> {
    if (request.method === "open") {
      opening = import("./serial-link").then(({ openSerialLink }) => openSerialLink(request.path, request.baudRate));
    }
    const link = await opening!;
    if (request.method === "write") await link.write(request.bytes);
    else if (request.method === "setBaudRate") await link.setBaudRate(request.baudRate);
    else if (request.method === "close") await link.close();
    else if (request.method === "listen") {
      link.listen(
        (bytes) => send({ kind: "data", bytes }),
        (error) => send({ kind: "lost", error: describe(error) }),
      );
    }
  }

  channel.on("message", (request: SerialRequest) => {
    perform(request).then(
      () => send({ kind: "reply", id: request.id }),
      (error) => send({ kind: "reply", id: request.id, error: describe(error) }),
    );
  });
  // Also when the worker crashes or is terminated, so that its port does not stay locked.
  channel.on("close", () => void opening?.then((link) => link.close()).catch(() => undefined));
}

function describe(error: unknown): FailureMessage {
  return { failure: error instanceof LinkError ? error.failure : "unsupported", message: messageOf(error) };
}
