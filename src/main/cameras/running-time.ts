import { nowMs } from "../../core/frame";

// A driver's watchdogs count only time in which the process ran. A camera that was not asked while the process was
// stopped or the computer slept has not failed to answer.

const DEFAULT_STEP_MS = 1000;
const TICK_MS = 250;

/** For a loop that polls. Of the time between two looks it counts no more than one turn can take, `maxStepMs`. */
export class Stopwatch {
  readonly #maxStepMs: number;
  #lookedMs = nowMs();
  #elapsedMs = 0;

  constructor(maxStepMs = DEFAULT_STEP_MS) {
    this.#maxStepMs = maxStepMs;
  }

  elapsedMs(): number {
    const timeMs = nowMs();
    this.#elapsedMs += Math.min(timeMs - this.#lookedMs, this.#maxStepMs);
    this.#lookedMs = timeMs;
    return this.#elapsedMs;
  }
}

/**
 * A timeout for a reply, and the way to cancel it. After a suspend a plain timer fires before the reply that has long
 * been waiting is read, so this one runs in ticks.
 */
export function startTimeout(limitMs: number, onTimeout: () => void): () => void {
  let timer: ReturnType<typeof setTimeout>;
  const wait = (leftMs: number): void => {
    timer = setTimeout(leftMs > TICK_MS ? () => wait(leftMs - TICK_MS) : onTimeout, Math.min(leftMs, TICK_MS));
  };
  wait(limitMs);
  return () => clearTimeout(timer);
}
