import { nowMs } from "../../../core/frame";

/** Neither family publishes how long these take. Both are generous guesses. */
export const PARAMETER_SETTLE_MS = 200;
export const GAIN_SETTLE_MS = 1000;
const FFC_MS = 1000;

/**
 * These cameras' frames do not say which settings they were made with. So frames are held back from the moment a
 * change is sent until it has surely taken effect, and a commanded FFC is marked by the clock.
 */
export class Settling {
  #changes = 0;
  #settledAtMs = Number.NEGATIVE_INFINITY;
  #ffcAtMs = Number.NEGATIVE_INFINITY;

  async during<Result>(settleMs: number, change: () => Promise<Result>): Promise<Result> {
    this.#changes++;
    try {
      return await change();
    } finally {
      this.#changes--;
      this.holdFor(settleMs);
    }
  }

  holdFor(settleMs: number): void {
    if (settleMs > 0) this.#settledAtMs = Math.max(this.#settledAtMs, nowMs() + settleMs);
  }

  holdsBack(timeMs: number): boolean {
    return this.#changes > 0 || timeMs < this.#settledAtMs;
  }

  startFfc(): void {
    this.#ffcAtMs = nowMs();
  }

  ffcRunning(timeMs: number): boolean {
    return timeMs >= this.#ffcAtMs && timeMs < this.#ffcAtMs + FFC_MS;
  }
}
