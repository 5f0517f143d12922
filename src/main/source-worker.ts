import { parentPort } from "node:worker_threads";
import { serveSource } from "./engine/worker/serve-source";

serveSource(parentPort!);
