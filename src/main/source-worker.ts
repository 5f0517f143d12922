import { parentPort } from "node:worker_threads";
import { JobPool } from "./engine/host/job-pool";
import { serveSource } from "./engine/host/serve-source";

// A promise that nobody awaited must not end the thread, and a recording with it.
process.on("unhandledRejection", serveSource(parentPort!, new JobPool()));
