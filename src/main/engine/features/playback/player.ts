import type { PlaybackState } from "../../../../api/playback-state";
import { LostFrames } from "../../../../core/errors";
import { type Frame, nowMs, steadyTimeMs } from "../../../../core/frame";
import { sleep } from "../../../../core/sleep";
import type { Timeline } from "../../../../core/source";

export interface PlayerHost {
  present(frame: Frame, index: number): void;
  onChange(state: PlaybackState): void;
  onFault(error: unknown): void;
}

export type PlaybackChanges = Partial<Omit<PlaybackState, "startMs" | "endMs">>;

/** A longer wait, as over a gap or in a time-lapse, would look like a hang. */
const MAX_WAIT_MS = 2000;
/** Further behind than this, frames are left out to keep the pace. */
const MAX_LATE_MS = 100;
/** For frames whose times stand still or run back. */
const FALLBACK_PERIOD_MS = 40;

/** Which frame of a file is shown, and when the next one is. */
export class Player {
  state: PlaybackState;
  readonly #timeline: Timeline;
  readonly #host: PlayerHost;
  readonly #periodMs: number;
  /** Where it is or is about to be, so that quick steps add up. */
  #index = 0;
  #shownMs?: number;
  #run = new AbortController();

  constructor(timeline: Timeline, state: PlaybackState, host: PlayerHost) {
    this.#timeline = timeline;
    this.state = state;
    this.#host = host;
    const periodMs = (state.endMs - state.startMs) / (timeline.length - 1);
    this.#periodMs = periodMs > 0 ? periodMs : FALLBACK_PERIOD_MS;
  }

  /** A later seek takes the place of one that is under way. */
  async seek(index: number): Promise<void> {
    const signal = this.#interrupt();
    const from = this.#index;
    this.#index = index;
    try {
      const frame = await this.#timeline.read(index);
      if (!signal.aborted) this.#show(frame, index);
    } catch (error) {
      // Steps must be able to pass a damaged place.
      if (!signal.aborted && index >= this.#timeline.length) this.#index = from;
      throw error;
    } finally {
      if (!signal.aborted && this.state.playing) void this.#play(signal);
    }
  }

  step(frames: number): Promise<void> {
    this.#update({ playing: false });
    return this.seek(Math.min(Math.max(this.#index + frames, 0), this.#timeline.length - 1));
  }

  async set(changes: PlaybackChanges): Promise<void> {
    const { inIndex, outIndex } = { ...this.state, ...changes };
    const crossed = changes.inIndex === undefined ? { inIndex: 0 } : { outIndex: this.#timeline.length - 1 };
    const starts = changes.playing && !this.state.playing;
    this.#update({ ...changes, ...(inIndex > outIndex && crossed) });
    const outside = this.#index < this.state.inIndex || this.#index >= this.state.outIndex;
    if (starts && outside) return this.seek(this.state.inIndex);
    if (this.state.playing) void this.#play(this.#interrupt());
  }

  close(): void {
    this.#run.abort();
  }

  async #play(signal: AbortSignal): Promise<void> {
    const isOver = (): boolean => signal.aborted || !this.state.playing;
    try {
      for (let dueMs = nowMs(), readable = 0; !isOver(); ) {
        const { speed, loop, inIndex, outIndex } = this.state;
        const wraps = Math.max(this.#index + 1, readable) > outIndex;
        if (wraps && (!loop || inIndex === outIndex)) return this.#update({ playing: false });
        const lateMs = nowMs() - dueMs;
        const skipped = lateMs > MAX_LATE_MS ? Math.floor((lateMs * speed) / this.#periodMs) : 0;
        const index = wraps ? inIndex : Math.min(Math.max(this.#index + 1 + skipped, readable), outIndex);
        const frame = await this.#timeline.read(index).catch((error: unknown) => {
          if (!(error instanceof LostFrames) || wraps) throw error;
          readable = error.next;
        });
        if (!frame) continue;
        readable = 0;
        const stepMs = steadyTimeMs(frame) - (this.#shownMs ?? steadyTimeMs(frame));
        const waitMs = (!wraps && stepMs > 0 ? stepMs : this.#periodMs * (wraps ? 1 : skipped + 1)) / speed;
        dueMs = Math.min((wraps ? nowMs() : dueMs) + waitMs, nowMs() + MAX_WAIT_MS);
        // Sleeps even when late, so that the thread can take commands.
        await sleep(Math.max(dueMs - nowMs(), 0), signal);
        if (!isOver()) this.#show(frame, index);
      }
    } catch (error) {
      if (isOver()) return;
      this.#update({ playing: false });
      this.#host.onFault(error);
    }
  }

  #interrupt(): AbortSignal {
    this.#run.abort();
    this.#run = new AbortController();
    return this.#run.signal;
  }

  #show(frame: Frame, index: number): void {
    this.#index = index;
    this.#shownMs = steadyTimeMs(frame);
    this.#host.present(frame, index);
  }

  #update(changes: PlaybackChanges): void {
    this.state = { ...this.state, ...changes };
    this.#host.onChange(this.state);
  }
}
