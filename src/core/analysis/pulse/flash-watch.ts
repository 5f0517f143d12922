import type { Sample } from "../analysis";

/** A flash raises the image's mean within one frame by at least this much. */
const SMALLEST_JUMP = { K: 0.05, counts: 5 };
/** And by this many times its usual step from frame to frame. */
const JUMP_RATIO = 8;
/** The usual step follows about this many frames. */
const MEMORY_FRAMES = 16;
/** Fewer steps than this do not tell what is usual. */
const MIN_STEPS = 3;

/** Finds a flash in the mean of the image. */
export class FlashWatch {
  #previous?: number;
  #typicalStep = 0;
  #steps = 0;
  #rising = false;

  /** "flash" for the first frame of one, "rising" for as long as the mean goes on rising after it. */
  see({ values, unit, afterBreak }: Sample): "flash" | "rising" | undefined {
    let sum = 0;
    for (let index = 0; index < values.length; index++) sum += values[index]!;
    const mean = sum / values.length;
    const step = afterBreak ? 0 : mean - (this.#previous ?? mean);
    this.#previous = mean;
    if (this.#rising && step > 0) return "rising";
    // At the very start only an unmistakable jump counts.
    const threshold =
      this.#steps > MIN_STEPS
        ? Math.max(SMALLEST_JUMP[unit], JUMP_RATIO * this.#typicalStep)
        : JUMP_RATIO * SMALLEST_JUMP[unit];
    this.#rising = step > threshold;
    if (this.#rising) return "flash";
    this.#typicalStep += (Math.abs(step) - this.#typicalStep) / Math.min(++this.#steps, MEMORY_FRAMES);
    return undefined;
  }
}
