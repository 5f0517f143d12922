import { Caller, type CallOptions } from "../../../api/calls";
import type { SourceState } from "../../../api/source-state";
import { InputError, messageOf } from "../../../core/errors";
import { sleep } from "../../../core/sleep";
import { emptyWorkspace, type Workspace } from "../../../core/workspace";
import type { WorkerCalls } from "../features/features";
import type { FromWorker, WorkerStart } from "./worker-messages";
import type { StartWorker, WorkerThread } from "./worker-thread";

export type WorkerEvent = Exclude<FromWorker, { id: number }>;

const MAX_RESTARTS = 3;
/** Crashes further apart than this are not counted together. */
const CRASH_WINDOW_MS = 60_000;
const CLOSE_TIMEOUT_MS = 15_000;

/** The engine's end of one source's worker. It replaces a worker that crashes. */
export class SourceHandle {
  /** Set once `open` has resolved. */
  state!: SourceState;
  #workspace: Workspace = emptyWorkspace;
  readonly #start: WorkerStart;
  readonly #startWorker: StartWorker;
  readonly #onEvent: (event: WorkerEvent) => void;
  readonly #caller = new Caller((message) => this.#thread?.port.postMessage(message));
  /** Clients that wait for a frame, whom a new worker must be told of. */
  readonly #waiting = new Set<number>();
  #thread?: WorkerThread;
  #running = false;
  #crashesMs: number[] = [];

  constructor(start: WorkerStart, startWorker: StartWorker, onEvent: (event: WorkerEvent) => void) {
    this.#start = start;
    this.#startWorker = startWorker;
    this.#onEvent = onEvent;
  }

  get id(): string {
    return this.#start.id;
  }

  get workspace(): Workspace {
    return this.#workspace;
  }

  set workspace(workspace: Workspace) {
    this.#workspace = workspace;
    this.#thread?.port.postMessage({ type: "workspace", workspace });
  }

  /** `workspaceFor` chooses the workspace once it is known what the source is. */
  async open(workspaceFor: (state: SourceState) => Promise<Workspace>, signal?: AbortSignal): Promise<void> {
    const thread = this.#startWorker((cause) => void this.#recover(cause));
    this.#thread = thread;
    thread.port.on("message", (message) => this.#receive(message));
    try {
      this.state = await this.call("open", { ...this.#start, previous: this.state }, { signal });
      this.#workspace = await workspaceFor(this.state);
      await this.call("run", this.#workspace);
      this.#running = true;
      for (const client of this.#waiting) this.requestFrame(client, true);
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async call<Name extends keyof WorkerCalls>(
    name: Name,
    input: Parameters<WorkerCalls[Name]>[0],
    options?: CallOptions,
  ): Promise<Awaited<ReturnType<WorkerCalls[Name]>>> {
    if (!this.#thread) throw new InputError("That source has stopped. Open it again.");
    return (await this.#caller.call(name, input, options)) as Awaited<ReturnType<WorkerCalls[Name]>>;
  }

  requestFrame(client: number, orCurrent: boolean): void {
    this.#waiting.add(client);
    this.#thread?.port.postMessage({ type: "next-frame", client, orCurrent });
  }

  forgetClient(client: number): void {
    this.#waiting.delete(client);
    this.#thread?.port.postMessage({ type: "client-left", client });
  }

  async close(): Promise<void> {
    this.#running = false;
    if (!this.#thread) return;
    const timeout = new AbortController();
    const closed = this.call("close", undefined).catch(() => undefined);
    await Promise.race([closed, sleep(CLOSE_TIMEOUT_MS, timeout.signal)]);
    timeout.abort();
    const thread = this.#thread;
    this.#thread = undefined;
    await thread?.terminate();
    this.#caller.failAll(new InputError("The source was closed."));
  }

  #receive(message: FromWorker): void {
    if ("id" in message) {
      this.#caller.receive(message);
      return;
    }
    if (message.type === "state") this.state = message.state;
    if (message.type === "frame") for (const client of message.clients) this.#waiting.delete(client);
    this.#onEvent(message);
  }

  async #recover(cause: unknown): Promise<void> {
    this.#thread = undefined;
    this.#caller.failAll(new Error(`The source's worker crashed: ${messageOf(cause)}`));
    if (!this.#running) return;
    this.#running = false;
    this.#crashesMs = [...this.#crashesMs.filter((timeMs) => Date.now() - timeMs < CRASH_WINDOW_MS), Date.now()];
    const crashed = `${this.state.info.name} crashed (${messageOf(cause)})`;
    try {
      if (this.#crashesMs.length > MAX_RESTARTS) throw new Error("It keeps crashing.");
      await this.open(async () => this.#workspace);
      this.#onEvent({ type: "notice", notice: { level: "warning", message: `${crashed} and was started again.` } });
    } catch (error) {
      const problem = `${crashed} and could not be started again. ${messageOf(error)}`;
      const ended = { busy: undefined, recording: undefined, log: undefined, analysis: undefined };
      this.#receive({ type: "state", state: { ...this.state, status: "failed", problem, ...ended } });
    }
  }
}
