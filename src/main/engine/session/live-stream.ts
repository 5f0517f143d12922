import type { Frame } from "../../../core/frame";
import { nowMs, steadyTimeMs } from "../../../core/frame";
import { isPause } from "../../../core/recording/events-between";
import { sleep } from "../../../core/sleep";
import type { OpenedSource } from "../sources/opened-source";
import { isCamera } from "../sources/opened-source";
import type { RawFrame } from "./feature";
import type { StreamWatch } from "./stream-watch";
import type { WallClock } from "./wall-clock";

/** A live frame on its way from the capture to its measuring. */
export interface CapturedFrame extends RawFrame {
  /** On the steady clock. */
  seenMs: number;
}

export interface StreamListener {
  /** Every frame, first. True if it is to be measured. */
  capture(captured: CapturedFrame): boolean;
  measure(captured: CapturedFrame): void;
  /** Resolves once a source that can wait may give its next frame. */
  room(): Promise<unknown>;
  onStart(): void;
  /** Without an error, the source has ended. Not called where nobody wanted its frames any longer. */
  onEnd(error?: unknown): void;
}

/** With more work than this waiting, measuring takes the newest frame. */
const MAX_BACKLOG_MS = 100;
const MAX_WAITING_FRAMES = 64;
/** While the capture is behind, measuring waits until no frame has come for half a period, or for this long. */
const MAX_QUIET_MS = 20;
/** But no longer than this, so that alarms are still judged on a computer that can barely record. */
const MAX_DEFERRED_MS = 500;
/** The weight of one frame in the estimate of what measuring costs. */
const COST_WEIGHT = 0.2;

/** The one frame loop of a live source. It captures every frame, and measures in the time that is left. */
export class LiveStream {
  unmeasured = 0;
  readonly watch: StreamWatch;
  readonly #source: OpenedSource;
  readonly #clock: WallClock;
  readonly #listener: StreamListener;
  #waiting: CapturedFrame[] = [];
  #run?: AbortController;
  #done: Promise<void> = Promise.resolve();
  #holders = 0;
  #captured = 0;

  /** On the steady clock: when the last frame was taken, and since when this thread has waited for the next. */
  #lastSeenMs = 0;
  #quietSinceMs = 0;
  #costMs = 0;
  #measuredAtMs = 0;
  #lastMeasured?: Frame;
  #cancelTurn?: () => void;

  constructor(source: OpenedSource, watch: StreamWatch, clock: WallClock, listener: StreamListener) {
    this.#source = source;
    this.watch = watch;
    this.#clock = clock;
    this.#listener = listener;
  }

  /** The index that the next frame gets. */
  get nextIndex(): number {
    return this.#captured;
  }

  /** The video runs until every holder has called the function that it was given. */
  hold(): () => Promise<void> {
    this.#holders++;
    if (!this.#run) {
      const run = new AbortController();
      this.#run = run;
      this.#listener.onStart();
      this.#done = this.#done.then(() => this.#capture(run.signal));
    }
    return async () => {
      if (--this.#holders === 0) await this.stop();
    };
  }

  /** Takes no frame from the moment of the call, and resolves once the driver has let go of the video. */
  stop(): Promise<void> {
    this.#run?.abort();
    this.#run = undefined;
    this.#cancelTurn?.();
    this.#waiting = [];
    return this.#done;
  }

  /** For other work on each frame. Resolves once the recorder has had the frames that the camera has ready. */
  async spareTime(): Promise<void> {
    const untilMs = nowMs() + MAX_DEFERRED_MS;
    this.#quietSinceMs = this.#clock.steadyMs();
    while (this.#waitMs() > 0 && nowMs() < untilMs) await sleep(this.#waitMs());
  }

  measureWaiting(): void {
    this.#cancelTurn?.();
    while (this.#waiting.length > 0) this.#measureNext();
  }

  async #capture(signal: AbortSignal): Promise<void> {
    const canWait = !isCamera(this.#source);
    const isReplay = this.#source.kind === "file";
    let failure: unknown;
    try {
      if (signal.aborted) return;
      let askedMs = this.#clock.steadyMs();
      for await (const given of this.#source.frames(signal)) {
        if (signal.aborted) return;
        const arrivedMs = this.#clock.steadyMs();
        const taken = isReplay
          ? this.watch.take(given)
          : this.watch.take(this.#clock.stamp(given), canWait ? arrivedMs - askedMs : 0);
        // A camera's frame may have lain in a buffer, as over a suspend.
        const seenMs = canWait ? arrivedMs : Math.min(arrivedMs, steadyTimeMs(taken.frame));
        const captured = { ...taken, index: this.#captured++, seenMs };
        this.#lastSeenMs = seenMs;
        this.#waiting.push(captured);
        if (!this.#listener.capture(captured)) this.#waiting = [];
        this.#quietSinceMs = this.#clock.steadyMs();
        if (canWait) {
          this.measureWaiting();
          await this.#listener.room();
        } else this.#takeTurn();
        // A source that always has a frame ready would otherwise keep messages and timers waiting for ever.
        await new Promise(setImmediate);
        askedMs = this.#clock.steadyMs();
      }
    } catch (error) {
      failure = error;
    }
    if (signal.aborted) return;
    this.measureWaiting();
    this.#run = undefined;
    this.#listener.onEnd(failure);
  }

  /** How long other work should wait, because the camera probably has another frame ready for the recorder. */
  #waitMs(): number {
    const { periodMs } = this.watch;
    const timeMs = this.#clock.steadyMs();
    if (timeMs - this.#lastSeenMs < periodMs) return 0;
    // From the clock, since a timer counts from the start of the event loop's turn, which may be long past.
    return Math.max(this.#quietSinceMs + Math.min(periodMs / 2, MAX_QUIET_MS) - timeMs, 0);
  }

  /** Measures one frame, now or once the recorder has caught up. */
  #takeTurn(): void {
    this.#cancelTurn?.();
    if (this.#waiting.length === 0) return;
    const waitMs = nowMs() - this.#measuredAtMs > MAX_DEFERRED_MS ? 0 : this.#waitMs();
    if (waitMs === 0) {
      this.#measureAndGoOn();
      return;
    }
    const timer = setTimeout(() => this.#takeTurn(), waitMs);
    this.#cancelTurn = () => clearTimeout(timer);
  }

  #measureAndGoOn(): void {
    this.#measureNext();
    // The camera could not be heard meanwhile, so that time does not count as quiet.
    this.#quietSinceMs = this.#clock.steadyMs();
    if (this.#waiting.length === 0) return;
    const turn = setImmediate(() => this.#takeTurn());
    this.#cancelTurn = () => clearImmediate(turn);
  }

  #measureNext(): void {
    const waiting = this.#waiting;
    const isBehind = waiting.length * this.#costMs > MAX_BACKLOG_MS || waiting.length > MAX_WAITING_FRAMES;
    const skipped = isBehind ? waiting.splice(0, waiting.length - 1) : [];
    const next = waiting.shift();
    if (!next) return;
    this.unmeasured += skipped.length;
    const startMs = nowMs();
    this.#listener.measure(skipped.length > 0 ? this.#after(skipped, next) : next);
    this.#lastMeasured = next.frame;
    this.#measuredAtMs = nowMs();
    // Bounded, so that one slow frame, such as the first, does not have the next ones passed over.
    const tookMs = Math.min(this.#measuredAtMs - startMs, MAX_BACKLOG_MS);
    this.#costMs += COST_WEIGHT * (tookMs - this.#costMs);
  }

  /** What was passed over was not observed either, as far as holds and rates go. */
  #after(skipped: CapturedFrame[], next: CapturedFrame): CapturedFrame {
    const all = [...skipped, next];
    const stepMs = steadyTimeMs(next.frame) - steadyTimeMs(this.#lastMeasured ?? next.frame);
    const isGap = isPause(stepMs, this.watch.periodMs) || all.some(({ condition }) => condition.gapMs !== undefined);
    const repeated = all.every(({ condition }) => condition.repeated);
    return { ...next, condition: { ...(isGap && { gapMs: stepMs }), ...(repeated && { repeated }) } };
  }
}
