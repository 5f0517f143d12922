import { Caller, type CallOptions } from "../../../api/calls";
import type { Notice } from "../../../api/events";
import type { SourceState } from "../../../api/source-state";
import { InputError, messageOf } from "../../../core/errors";
import { sleep } from "../../../core/sleep";
import { emptyWorkspace, type Workspace } from "../../../core/workspace";
import type { SessionPreferences } from "../session/feature";
import type { FromWorker, WorkerCalls, WorkerStart } from "./worker-messages";
import type { StartWorker, WorkerThread } from "./worker-thread";

export type WorkerEvent = Exclude<FromWorker, { id: number }>;

const MAX_RESTARTS = 3;
/** Crashes further apart than this are not counted together. */
const CRASH_WINDOW_MS = 60_000;
const CLOSE_TIMEOUT_S = 15;
/** A worker that is writing is waited for as long as bytes keep going out, and for this long after the last. */
const STALLED_DISK_S = 120;
const SLOW_CLOSE_S = 3;

/** The engine's end of one source's worker. It replaces a worker that crashes. */
export class SourceHandle {
  /** Set once `open` has resolved. */
  state!: SourceState;
  /** Rises with each change of the workspace. */
  revision = 0;
  #workspace: Workspace = emptyWorkspace;
  #start: WorkerStart;
  readonly #startWorker: StartWorker;
  readonly #onEvent: (event: WorkerEvent) => void;
  readonly #caller = new Caller((message) => this.#thread?.port.postMessage(message));
  /** Clients that wait for a frame. Their requests are sent again to a restarted worker. */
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
    this.revision++;
    this.#thread?.port.postMessage({ type: "workspace", workspace });
  }

  setPreferences({ unit, snapshotFormat }: SessionPreferences): void {
    const preferences = { unit, snapshotFormat };
    this.#start = { ...this.#start, preferences };
    this.#thread?.port.postMessage({ type: "preferences", preferences });
  }

  /** `workspaceFor` chooses the workspace once it is known what the source is. */
  async open(workspaceFor: (state: SourceState) => Promise<Workspace>, signal?: AbortSignal): Promise<void> {
    const thread = this.#startWorker((cause) => void this.#recover(cause));
    this.#thread = thread;
    thread.port.on("message", (message) => this.#receive(message));
    try {
      // A simulated camera's address follows its scene.
      const { address } = this.state ?? this.#start;
      this.state = await this.call("open", { ...this.#start, address, previous: this.state }, { signal });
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
    const closed = new AbortController();
    const done = (): void => closed.abort();
    this.call("close", undefined).then(done, done);
    await this.#waitWhileWriting(closed.signal);
    const thread = this.#thread;
    this.#thread = undefined;
    await thread?.terminate();
    this.#caller.failAll(new InputError("The source was closed."));
  }

  /** Seconds are counted, not read from a clock, so that a suspend does not use them up. */
  async #waitWhileWriting(closed: AbortSignal): Promise<void> {
    const written = (): string => {
      const { recording, log } = this.state ?? {};
      return recording && recording.phase !== "armed" ? `${recording.bytes}` : log ? `${log.rows}` : "";
    };
    let [last, stalledS] = [written(), 0];
    for (let waitedS = 1; stalledS < (last ? STALLED_DISK_S : CLOSE_TIMEOUT_S); waitedS++) {
      await sleep(1000, closed);
      if (closed.aborted) return;
      [last, stalledS] = [written(), written() === last ? stalledS + 1 : 0];
      if (last && waitedS === SLOW_CLOSE_S) {
        this.#notify("warning", `Waiting for the disk to take the rest of ${this.#writtenPath}.`);
      }
    }
    if (last)
      this.#notify("error", `${this.#writtenPath} lacks its end: the disk took nothing for ${STALLED_DISK_S} s.`);
  }

  get #writtenPath(): string | undefined {
    return this.state.recording?.path ?? this.state.log?.path;
  }

  #notify(level: Notice["level"], message: string): void {
    this.#onEvent({ type: "notice", notice: { level, message } });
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
      this.#notify("warning", `${crashed} and was started again.`);
    } catch (error) {
      const problem = `${crashed} and could not be started again. ${messageOf(error)}`;
      const ended = { busy: undefined, recording: undefined, log: undefined, analysis: undefined };
      this.#receive({ type: "state", state: { ...this.state, status: "failed", problem, ...ended } });
    }
  }
}
