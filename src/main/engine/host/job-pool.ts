import { Worker } from "node:worker_threads";
import type { CallOptions, ReplyMessage } from "../../../api/calls";
import { Caller } from "../../../api/calls";
import { messageOf } from "../../../core/errors";
import type { JobRunner } from "../session/feature";

/** More jobs than this wait their turn. With three, two long ones still leave room for a snapshot. */
const MAX_WORKERS = 3;
/** A worker keeps its loaded code for the next job, and gives its memory back after this long. */
const IDLE_MS = 60_000;

interface JobWorker {
  thread: Worker;
  caller: Caller;
  idleTimer?: NodeJS.Timeout;
}

/** Runs each job on a thread of its own. No thread starts before the first job. */
export class JobPool implements JobRunner {
  readonly #workers = new Set<JobWorker>();
  readonly #idle = new Set<JobWorker>();
  readonly #running = new Set<Promise<unknown>>();

  async call(job: string, input: unknown, options?: CallOptions): Promise<unknown> {
    while (this.#running.size >= MAX_WORKERS) await Promise.race(this.#running);
    const worker = this.#take();
    const result = worker.caller.call(job, input, options);
    const finished: Promise<unknown> = result
      .catch(() => undefined)
      .then(() => {
        this.#running.delete(finished);
        this.#putBack(worker);
      });
    this.#running.add(finished);
    return result;
  }

  /** Waits for the jobs that are running, since they may be writing. Cancel long ones first. */
  async close(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
    await Promise.all([...this.#workers].map(({ thread }) => thread.terminate()));
  }

  #take(): JobWorker {
    const [worker = this.#start()] = this.#idle;
    this.#idle.delete(worker);
    clearTimeout(worker.idleTimer);
    return worker;
  }

  #putBack(worker: JobWorker): void {
    if (!this.#workers.has(worker)) return;
    this.#idle.add(worker);
    worker.idleTimer = setTimeout(() => {
      this.#idle.delete(worker);
      void worker.thread.terminate();
    }, IDLE_MS).unref();
  }

  #start(): JobWorker {
    // The build puts every chunk beside the entries.
    const entry = "./job-worker.js";
    const thread = new Worker(new URL(entry, import.meta.url));
    const worker: JobWorker = { thread, caller: new Caller((message) => thread.postMessage(message)) };
    let cause: unknown = "it ended";
    thread.on("message", (message: ReplyMessage) => worker.caller.receive(message));
    thread.on("error", (error) => {
      cause = error;
    });
    thread.on("exit", () => {
      this.#workers.delete(worker);
      this.#idle.delete(worker);
      clearTimeout(worker.idleTimer);
      worker.caller.failAll(new Error(`The job's worker crashed: ${messageOf(cause)}`));
    });
    this.#workers.add(worker);
    return worker;
  }
}
