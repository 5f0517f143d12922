import { parentPort, workerData } from "node:worker_threads";
import { systemLinks } from "../../../src/main/transports/system-links";

// Streams until it is terminated, and posts each frame's length.
const link = await systemLinks.openVideo(workerData.path);
const stream = await link.start(workerData.mode);
const { signal } = new AbortController();
for (;;) parentPort!.postMessage((await stream.next(signal))!.bytes.length);
