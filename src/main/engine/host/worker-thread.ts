import { Worker } from "node:worker_threads";
import { hostSerialPorts } from "../../transports/host-serial-ports";
import type { FromWorker, Port, ToWorker } from "./worker-messages";

export interface WorkerThread {
  port: Port<ToWorker, FromWorker>;
  terminate(): Promise<unknown>;
}

/** `onCrash` is called once if the thread ends without having been terminated. */
export type StartWorker = (onCrash: (cause: unknown) => void) => WorkerThread;

export const startWorkerThread: StartWorker = (onCrash) => {
  hostSerialPorts();
  // The build puts every chunk beside the entries.
  const entry = "./source-worker.js";
  const worker = new Worker(new URL(entry, import.meta.url));
  let cause: unknown;
  let terminated = false;
  worker.on("error", (error) => {
    cause = error;
  });
  worker.on("exit", (code) => terminated || onCrash(cause ?? `exit code ${code}`));
  return {
    port: worker,
    terminate: () => {
      terminated = true;
      return worker.terminate();
    },
  };
};
