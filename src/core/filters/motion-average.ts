import type { Frame } from "../frame";
import { NO_VALUE_COUNT } from "../radiometry/calibration";
import type { Average } from "./average";
import type { LevelScale } from "./level-scale";
import { robustDeviation } from "./median";

/** In standard deviations of the noise. Noise alone passes it in one pixel of 16,000. */
const MOTION = 4;
const NOISE_SAMPLES = 1000;

interface State {
  levels: Float32Array;
  /** How many frames each pixel has been still for. 0 where it has no value. */
  ages: Uint8Array;
}

/** A running average in which a pixel starts afresh when it changes by more than noise would. It leaves no trails. */
export class MotionAverage implements Average {
  frames = 0;
  readonly #length: number;
  /** Of a new frame, by a pixel's age. The last gives the noise of a plain mean of `length` frames. */
  readonly #weights: Float64Array;
  #before: State;
  #now: State;
  #sequence = 0;
  #hasHadGaps = false;

  constructor(pixels: number, length: number) {
    const state = (): State => ({ levels: new Float32Array(pixels), ages: new Uint8Array(pixels) });
    this.#length = length;
    this.#weights = Float64Array.from({ length }, (_, age) => Math.max(1 / (age + 1), 2 / (length + 1)));
    this.#before = state();
    this.#now = state();
  }

  add({ counts, sequence }: Pick<Frame, "counts" | "sequence">, scale: LevelScale, again: boolean): void {
    if (!again || this.frames === 0) {
      [this.#before, this.#now] = [this.#now, this.#before];
      if (Math.abs(sequence - this.#sequence) > this.#length) {
        this.#before.ages.fill(0);
        this.frames = 0;
      }
      this.frames = Math.min(this.frames + 1, this.#length);
    }
    this.#sequence = sequence;
    const { perCount, offset } = scale;
    const { levels: oldLevels, ages: oldAges } = this.#before;
    const { levels, ages } = this.#now;
    const weights = this.#weights;
    const oldest = this.#length - 1;
    const limit = MOTION * this.#noise(counts, scale);
    for (let index = 0; index < counts.length; index++) {
      const change = counts[index]! * perCount + offset - oldLevels[index]!;
      const age = Math.abs(change) > limit ? 0 : oldAges[index]!;
      levels[index] = oldLevels[index]! + change * weights[age]!;
      ages[index] = age < oldest ? age + 1 : oldest;
    }
    if (!scale.hasNoValueCount) return;
    this.#hasHadGaps = true;
    for (let index = 0; index < counts.length; index++) if (counts[index] === NO_VALUE_COUNT) ages[index] = 0;
  }

  write(levels: Float32Array): void {
    const { ages } = this.#now;
    levels.set(this.#now.levels);
    if (!this.#hasHadGaps) return;
    for (let index = 0; index < ages.length; index++) if (ages[index] === 0) levels[index] = Number.NaN;
  }

  /** From how neighbours' changes differ, so that a change of the whole scene is not taken for noise. */
  #noise(counts: Uint16Array, { perCount }: LevelScale): number {
    const { levels: old, ages } = this.#before;
    const stride = Math.ceil(counts.length / NOISE_SAMPLES) | 1;
    const sizes = new Float32Array(Math.floor((counts.length - 1) / stride)).map((_, sample) => {
      const at = sample * stride;
      if (this.#hasHadGaps && (ages[at] === 0 || ages[at + 1] === 0)) return Number.NaN;
      return Math.abs((counts[at + 1]! - counts[at]!) * perCount - (old[at + 1]! - old[at]!));
    });
    // A coarse sensor flickers by a count however still the scene is.
    return Math.max(robustDeviation(sizes) / Math.SQRT2, 0.4 * perCount);
  }
}
