import { parentPort } from "node:worker_threads";
import { serveSource } from "./engine/host/serve-source";

serveSource(parentPort!);
