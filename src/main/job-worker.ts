import { constants, getPriority, setPriority } from "node:os";
import { parentPort } from "node:worker_threads";
import type { CallMessage } from "../api/calls";
import { Answerer } from "../api/calls";
import type { JobName } from "./engine/features/jobs";
import { runJob } from "./engine/features/jobs";

// Video comes first where cores are few. Only Linux gives a thread a priority of its own.
if (process.platform === "linux") setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));

const port = parentPort!;
const answerer = new Answerer(
  (name, input, context) => runJob(undefined, name as JobName, input as never, context),
  (reply) => port.postMessage(reply),
);
port.on("message", (message: CallMessage) => void answerer.receive(message));
