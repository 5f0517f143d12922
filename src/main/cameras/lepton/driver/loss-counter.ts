import type { FrameCounters } from "../../../../core/source";
import { FRAME_RATE_HZ } from "../models";

/** Numbers the frames of a VoSPI stream, which has no numbers of its own, and counts those that are missing. */
export class LossCounter {
  readonly #counters: FrameCounters;
  #last?: { timeMs: number; frameCounter?: number };
  #sequence = -1;
  #damagedSince = 0;
  #interrupted = false;

  constructor(counters: FrameCounters) {
    this.#counters = counters;
  }

  damaged(frames: number): void {
    this.#counters.damaged += frames;
    this.#damagedSince += frames;
  }

  /** The bus was not read for a while. */
  interrupt(): void {
    this.#interrupted = true;
  }

  /** The next frame's sequence number. */
  next(timeMs: number, frameCounter: number | undefined): number {
    const missed = this.#missedBefore(timeMs, frameCounter);
    this.#counters.dropped += Math.max(missed - this.#damagedSince, 0);
    this.#last = { timeMs, frameCounter };
    this.#damagedSince = 0;
    this.#interrupted = false;
    this.#sequence += missed + 1;
    return this.#sequence;
  }

  #missedBefore(timeMs: number, frameCounter: number | undefined): number {
    const last = this.#last;
    if (!last) return 0;
    const byClock = Math.max(Math.round(((timeMs - last.timeMs) * FRAME_RATE_HZ) / 1000) - 1, 0);
    if (frameCounter === undefined || last.frameCounter === undefined) {
      return this.#interrupted || this.#damagedSince > 0 ? byClock : 0;
    }
    // The clock has the last word, since an 80x60 model may count its repeats as frames.
    return Math.min(Math.max(frameCounter - last.frameCounter - 1, 0), byClock);
  }
}
