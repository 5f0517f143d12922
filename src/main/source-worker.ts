import { parentPort } from "node:worker_threads";
import { JobPool } from "./engine/host/job-pool";
import { serveSource } from "./engine/host/serve-source";

// V8 throws away its optimised typed-array code at a thread's first transfer. Better now than at the first frame sent.
const buffer = new ArrayBuffer(8);
structuredClone(buffer, { transfer: [buffer] });

// A promise that nobody awaited must not end the thread, and a recording with it.
process.on("unhandledRejection", serveSource(parentPort!, new JobPool()));
