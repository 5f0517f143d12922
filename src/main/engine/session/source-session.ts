import type { Notice, SourceEvents } from "../../../api/events";
import type { SourceState } from "../../../api/source-state";
import { InputError, messageOf } from "../../../core/errors";
import { type Frame, nowMs } from "../../../core/frame";
import { FramePipeline, type MeasuredFrame } from "../../../core/measure/frame-pipeline";
import { emptyWorkspace, type Workspace } from "../../../core/workspace";
import { FrameDelivery } from "../host/frame-delivery";
import type { AlarmSnapshot, FromWorker, Port, ToWorker, WorkerStart } from "../host/worker-messages";
import { openSource } from "../sources/open-source";
import type { OpenedSource } from "../sources/opened-source";
import type { SourceFeature } from "./feature";
import { FrameRate } from "./frame-rate";

const STATE_PERIOD_MS = 500;

/** One open source inside its worker: what its features share, and the loop that feeds them. */
export class SourceRuntime {
  readonly delivery: FrameDelivery;
  readonly pipeline = new FramePipeline(() => this.source.calibration.correction);
  readonly features: SourceFeature[] = [];
  /** These three are set by `open`, which precedes every hook and handler. */
  start!: WorkerStart;
  source!: OpenedSource;
  state!: SourceState;
  workspace: Workspace = emptyWorkspace;
  /** The frame that clients see, and its place in a file. */
  current?: MeasuredFrame & { index?: number };
  readonly #port: Port<FromWorker, ToWorker>;
  readonly #rate = new FrameRate();
  readonly #closing = new AbortController();
  readonly #busyWith = new Map<string, string | undefined>();
  #streaming?: Promise<void>;
  #stateTimer?: NodeJS.Timeout;
  #postedState = "";

  constructor(port: Port<FromWorker, ToWorker>) {
    this.#port = port;
    this.delivery = new FrameDelivery((clients, message) =>
      port.postMessage({ type: "frame", clients, message }, [message.buffer as ArrayBuffer]),
    );
  }

  async open(start: WorkerStart, signal: AbortSignal): Promise<SourceState> {
    const { id, address, devicesOnly } = start;
    this.start = start;
    this.source = await openSource(address, {
      signal,
      devicesOnly,
      dataFolder: start.dataFolder,
      reconnect: true,
      onStatus: ({ status, problem }) => this.#setStatus(status, problem),
      onExchange: (exchange) => {
        for (const feature of this.features) feature.onExchange?.(exchange);
      },
    });
    const { kind, info, counters, warnings, timeline, hasVideo } = this.source;
    const status = timeline || !hasVideo ? "ready" : "connecting";
    const frameCount = timeline?.length;
    this.state = { id, address, kind, status, info, counters, warnings, framesPerSecond: 0, frameCount };
    return this.state;
  }

  /** Apart from `open`, since which workspace a camera gets depends on which camera it turns out to be. */
  async run(workspace: Workspace): Promise<void> {
    this.workspace = workspace;
    for (const feature of this.features) await feature.onStart?.();
    if (this.state.status === "connecting") this.#streaming = this.#stream();
    this.#stateTimer = setInterval(() => this.update({}), STATE_PERIOD_MS);
    this.update({});
  }

  async close(): Promise<void> {
    clearInterval(this.#stateTimer);
    this.#closing.abort();
    await this.#streaming;
    try {
      for (const feature of this.features) await feature.onClose?.();
    } finally {
      await this.source.close();
    }
  }

  /** Measures a new frame, and passes it to the features and the clients. */
  present(raw: Frame, index?: number): void {
    // Playing may leave frames out to keep its pace. Any other jump is a seek.
    const jumps = index !== undefined && index > (this.current?.index ?? 0) + 1;
    if (jumps && !this.state.playback?.playing) this.pipeline.filters.restart();
    const measured = this.#measure(raw, index);
    for (const feature of this.features) feature.onFrame?.(measured);
  }

  setWorkspace(workspace: Workspace): void {
    this.workspace = workspace;
    if (!this.state) return;
    for (const feature of this.features) feature.onWorkspace?.();
    this.measureAgain();
  }

  /** The current frame, for the clients alone. */
  measureAgain(): void {
    if (this.current) this.#measure(this.current.raw, this.current.index);
  }

  /** Changes the state, and tells the clients at once. */
  update(changes: Partial<SourceState>): void {
    const { info, counters, warnings } = this.source;
    const framesPerSecond = this.#rate.perSecond(nowMs());
    this.state = { ...this.state, info, counters, warnings, framesPerSecond, ...changes };
    const json = JSON.stringify(this.state);
    if (json !== this.#postedState) this.#port.postMessage({ type: "state", state: this.state });
    this.#postedState = json;
  }

  /** Says what closing the source would interrupt of one activity, or that it would not. */
  setBusy(activity: string, sentence: string | undefined, changes: Partial<SourceState> = {}): void {
    const sentences = [...this.#busyWith.set(activity, sentence).values()];
    this.update({ ...changes, busy: sentences.filter(Boolean).join(" ") || undefined });
  }

  requestSnapshot(snapshot: AlarmSnapshot): void {
    this.#port.postMessage({ type: "snapshot", snapshot });
  }

  emit<Name extends keyof SourceEvents>(name: Name, data: SourceEvents[Name]): void {
    this.#port.postMessage({ type: "event", name, data });
  }

  notify(notice: Notice): void {
    this.#port.postMessage({ type: "notice", notice });
  }

  #measure(raw: Frame, index: number | undefined): MeasuredFrame {
    let measured: MeasuredFrame;
    try {
      measured = this.pipeline.process(raw, this.workspace);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // Parameters with no solution must not stop the video, nor pass for ones that were applied.
      const calibration = { kind: "none", reason: error.message } as const;
      measured = this.pipeline.process(raw, this.workspace, { ...raw, calibration });
    }
    this.current = { ...measured, index };
    const { frame, readings } = measured;
    const tally =
      measured.tally && measured.tally.pixels.byteLength < frame.counts.byteLength / 2 ? measured.tally : undefined;
    this.delivery.offer({
      source: this.start.id,
      frame,
      readings,
      tally,
      parameters: this.workspace.parameters,
      index,
    });
    return measured;
  }

  async #stream(): Promise<void> {
    try {
      for await (const frame of this.source.frames(this.#closing.signal)) {
        if (this.state.status !== "live") this.#setStatus("live");
        this.#rate.add(frame.timeMs, nowMs());
        this.present(frame);
        // A source that always has a frame ready would otherwise keep messages and timers waiting for ever.
        await new Promise(setImmediate);
      }
      if (!this.#closing.signal.aborted) this.#setStatus("ended");
    } catch (error) {
      this.#setStatus("failed", messageOf(error));
    }
  }

  #setStatus(status: SourceState["status"], problem?: string): void {
    this.update({ status, problem });
    for (const feature of this.features) feature.onStatus?.(this.state);
  }
}
