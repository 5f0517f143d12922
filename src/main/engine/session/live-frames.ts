import type { SourceStatus } from "../../../api/source-state";
import { messageOf } from "../../../core/errors";
import { framesBefore } from "../../../core/filters/filters";
import type { Frame } from "../../../core/frame";
import { nowMs, steadyTimeMs } from "../../../core/frame";
import type { MeasuredFrame } from "../../../core/measure/frame-pipeline";
import { FramePipeline } from "../../../core/measure/frame-pipeline";
import type { Workspace } from "../../../core/workspace";
import { isCamera } from "../sources/opened-source";
import type { FrameSpan, IndexedFrame, RawFrame, Session } from "./feature";
import { FrameRate } from "./frame-rate";
import type { CapturedFrame } from "./live-stream";
import { LiveStream } from "./live-stream";
import { StreamWatch } from "./stream-watch";
import { Subscription } from "./subscription";
import type { WallClock } from "./wall-clock";

/** What the live side of a session needs from the rest of it. */
export interface LiveHost extends Pick<Session, "source" | "settings" | "state" | "workspace" | "each"> {
  setStatus(status: SourceStatus, problem?: string): void;
  /** Null where the frame could not be measured. */
  measure(process: (calibrated?: Frame) => MeasuredFrame, raw: Frame): MeasuredFrame | null;
}

/** Passes a live source's frames to the features and to the loops that ask for them, and knows their age. */
export class LiveFrames {
  readonly stream: LiveStream;
  readonly pipeline: FramePipeline;
  readonly rate = new FrameRate();
  readonly #host: LiveHost;
  readonly #clock: WallClock;
  readonly #raw = new Set<Subscription<RawFrame>>();
  readonly #measured = new Set<Subscription<IndexedFrame>>();
  #latest?: CapturedFrame;
  /** Frames before this index are from before the source was lost. */
  #firstFreshIndex = 0;

  constructor(host: LiveHost, clock: WallClock) {
    const { source, settings } = host;
    this.#host = host;
    this.#clock = clock;
    this.pipeline = new FramePipeline(() => source.calibration.correction);
    const isNoiseless = source.kind === "simulated" && /[:,]netd=0(\.0*)?(,|$)/i.test(settings.address.spec);
    this.stream = new LiveStream(source, new StreamWatch(source, isNoiseless || source.kind === "file"), clock, {
      capture: (captured) => this.#capture(captured),
      measure: (captured) => this.#measure(captured),
      room: () => Promise.all([...this.#loops.map((loop) => loop.room()), ...host.each((each) => each.room?.())]),
      onStart: () => {
        this.pipeline.filters.restart();
        this.stream.watch.forget();
        host.setStatus("connecting");
      },
      onEnd: (error) => {
        this.endLoops(error);
        if (error === undefined) host.setStatus("ended");
        else host.setStatus("failed", messageOf(error));
      },
    });
  }

  /** The source was lost. What it gave until now no longer stands for the present, even once it is back. */
  interrupt(): void {
    this.#firstFreshIndex = this.stream.nextIndex;
    this.stream.watch.interrupt();
  }

  isStale(maxAgeMs = this.stream.watch.maxAgeMs(this.#host.state.status === "idle")): boolean {
    const latest = this.#latest;
    return !latest || latest.index < this.#firstFreshIndex || this.#clock.steadyMs() - latest.seenMs > maxAgeMs;
  }

  /** The last frame that was measured, once more. */
  measureAgain(raw: Frame, workspace: Workspace, calibrated?: Frame, maxAgeMs?: number): MeasuredFrame {
    const condition = { ...this.#latest?.condition, ...(this.isStale(maxAgeMs) && { stale: true }) };
    return this.pipeline.process(raw, workspace, condition, calibrated);
  }

  async *rawFrames(span: Required<FrameSpan>): AsyncGenerator<RawFrame, undefined> {
    for await (const raw of this.#subscribe(this.#raw, span)) {
      yield raw;
      await this.stream.spareTime();
    }
  }

  frames(span: Required<FrameSpan>): AsyncGenerator<IndexedFrame, undefined> {
    // A camera can give more frames to fill an average, whereas a pipe has only those before the one that is asked for.
    const extra = isCamera(this.#host.source) ? framesBefore(this.#host.workspace.filters) : 0;
    return this.#subscribe(this.#measured, { ...span, first: span.first + extra });
  }

  endLoops(error?: unknown): void {
    for (const loop of this.#loops) loop.end(error);
  }

  /** The loops that want readings get none. */
  failReadings(error: unknown): void {
    for (const loop of this.#measured) loop.end(error);
    this.#measured.clear();
  }

  get #loops(): Pick<Subscription<RawFrame>, "room" | "end">[] {
    return [...this.#raw, ...this.#measured];
  }

  async *#subscribe<Item extends { index: number }>(
    loops: Set<Subscription<Item>>,
    span: Required<FrameSpan>,
  ): AsyncGenerator<Item, undefined> {
    span.signal.throwIfAborted();
    const loop = new Subscription<Item>(this.#host.source, span, this.stream.nextIndex);
    loops.add(loop);
    const release = this.stream.hold();
    try {
      yield* loop.take();
    } finally {
      loops.delete(loop);
      await release();
    }
  }

  #capture(captured: CapturedFrame): boolean {
    const host = this.#host;
    if (host.state.status !== "live") host.setStatus("live");
    this.rate.add(steadyTimeMs(captured.frame), nowMs());
    host.each((feature) => feature.onCapture?.(captured));
    for (const loop of this.#raw) this.stream.unmeasured += loop.offer(captured, captured);
    if (host.settings.watched || this.#measured.size > 0) return true;
    return host.each((feature) => feature.needsReadings?.()).includes(true);
  }

  #measure(captured: CapturedFrame): void {
    const { frame: raw, condition, index } = captured;
    const host = this.#host;
    // A script's hold and reference begin with the first frame that it is given.
    const begins = !host.settings.watched && [...this.#measured].some((loop) => loop.beginsWith(captured));
    if (begins) this.pipeline.filters.dropReference();
    const before = this.#latest;
    this.#latest = captured;
    const measured = host.measure(
      (calibrated) => this.pipeline.process(raw, host.workspace, condition, calibrated),
      raw,
    );
    if (!measured) {
      this.#latest = before;
      return;
    }
    host.each((feature) => feature.onFrame?.(measured));
    for (const loop of this.#measured) this.stream.unmeasured += loop.offer(captured, { ...measured, index });
  }
}
