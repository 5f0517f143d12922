import type { Size } from "../../measure/region";
import { quantile, robustDeviation } from "../quantile";
import type { Waves } from "../waves";

// Whether a lock-in's result means anything: does its maximum stand clear of noise, and was the frequency right?

/** The fit of every pixel, and what it leaves unexplained. */
export interface LockInFit extends Size {
  waves: Waves;
  /** Each pixel's own noise, as the variance of one frame. */
  variances: Float32Array;
  /** The sum of squares that each pixel's sine explains. */
  explained: Float32Array;
  /** Of each variance. */
  freedom: number;
  /** The variance of a sine's or a cosine's coefficient, for frames of variance 1. */
  gain: number;
}

/** The chance that noise alone passes for a signal anywhere in the image. */
const FALSE_ALARM = 0.001;
/** In fewer pixels, the differences between neighbours may all be signal. */
const MIN_PIXELS_FOR_SCATTER = 1000;
/** Over so many pixels at most. */
const SCATTER_SAMPLES = 20_000;
/** A phase that turns by this much in a run takes a tenth off the amplitude. */
const MAX_SLIP_RAD = Math.PI / 2;
/** At the furthest frequency that the turn from block to block tells apart, a block's fit keeps this much power. */
const MIN_BLOCK_SHARE = 0.35;

export class NoiseLevel {
  /** The variance of one frame, as the scatter from pixel to pixel implies it. It includes slow noise. */
  readonly scatterVariance: number;
  /** Minus the logarithm of the chance that is allowed for each pixel. */
  readonly surprise: number;
  readonly #fit: LockInFit;
  readonly #minVariance: number;
  readonly #minRatio: number;

  constructor(fit: LockInFit) {
    const pixels = fit.variances.length;
    this.#fit = fit;
    this.scatterVariance = scatterOf(fit) ** 2 / fit.gain;
    this.#minVariance = pixels >= MIN_PIXELS_FOR_SCATTER ? this.scatterVariance : 0;
    this.surprise = Math.log(pixels / FALSE_ALARM);
    // The F test for two terms, which has a closed form: p = (1 + explained / residual) ^ (-freedom / 2).
    this.#minRatio = fit.freedom * Math.expm1((2 * this.surprise) / fit.freedom);
  }

  /** A noisy pixel is held to its own noise. Slow noise shows less there than in the scatter among pixels. */
  varianceAt(index: number): number {
    return Math.max(this.#fit.variances[index]!, this.#minVariance);
  }

  isExceededAt(index: number): boolean {
    return this.#fit.explained[index]! > this.#minRatio * this.varianceAt(index);
  }
}

/** The deviation of one coefficient, from differences between neighbours in the direction where they are least. */
function scatterOf({ waves: { real, imaginary }, width, height }: LockInFit): number {
  const along = (step: number): number => {
    const pairs = real.length - step;
    const count = Math.min(pairs, SCATTER_SAMPLES);
    const differences = new Float64Array(count).map((_, sample) => {
      const [index, part] = [Math.floor((sample * pairs) / count), sample % 2 ? real : imaginary];
      return part[index + step]! - part[index]!;
    });
    return robustDeviation(differences) / Math.SQRT2;
  };
  const steps = [...(width > 1 ? [1] : []), ...(height > 1 ? [width] : [])];
  return steps.length > 0 ? Math.min(...steps.map(along)) : 0;
}

export interface BlockWaves {
  real: Float32Array;
  imaginary: Float32Array;
}

/**
 * Follows how each pixel's phase turns from one block of frames to the next. Where the excitation's frequency is a
 * little off, each block still sees the wave, but it turns steadily and cancels over the run.
 */
export class PhaseSlip {
  /** For the next block to fill, before `add`. */
  next: BlockWaves;
  #previous: BlockWaves;
  #previousStartS?: number;
  /** Sums over pairs of blocks: of one's wave times the conjugate of the other's, and of their mean power. */
  readonly #turns: BlockWaves;
  readonly #powers: Float32Array;
  readonly #sums = { pairs: 0, stepS: 0, gain: 0 };

  constructor(pixels: number) {
    const waves = (): BlockWaves => ({ real: new Float32Array(pixels), imaginary: new Float32Array(pixels) });
    [this.next, this.#previous, this.#turns] = [waves(), waves(), waves()];
    this.#powers = new Float32Array(pixels);
  }

  /** `gain` is as in `LockInFit`, for the block. */
  add(startS: number, gain: number): void {
    const [now, before, turns, powers] = [this.next, this.#previous, this.#turns, this.#powers];
    if (this.#previousStartS !== undefined) {
      for (let index = 0; index < powers.length; index++) {
        const nowReal = now.real[index]!;
        const nowImaginary = now.imaginary[index]!;
        const real = before.real[index]!;
        const imaginary = before.imaginary[index]!;
        turns.real[index]! += nowReal * real + nowImaginary * imaginary;
        turns.imaginary[index]! += nowImaginary * real - nowReal * imaginary;
        powers[index]! += (nowReal ** 2 + nowImaginary ** 2 + real ** 2 + imaginary ** 2) / 2;
      }
      this.#sums.pairs++;
      this.#sums.stepS += startS - this.#previousStartS;
      this.#sums.gain += gain;
    }
    [this.next, this.#previous, this.#previousStartS] = [before, now, startS];
  }

  /** The next block does not follow on from the last. */
  interrupt(): void {
    this.#previousStartS = undefined;
  }

  /**
   * Undefined unless some pixel's phase turns clearly, and far enough in `spanS` to matter. `offsetHz` is what to add
   * to the frequency, and is left out where the excitation is too far off to tell.
   */
  find(fit: LockInFit, noise: NoiseLevel, spanS: number): { offsetHz?: number } | undefined {
    const { pairs, stepS, gain } = this.#sums;
    if (pairs === 0) return undefined;
    const { real, imaginary } = this.#turns;
    const noisePowerAt = (index: number): number => (2 * noise.varianceAt(index) * gain) / pairs;
    // The Laurent-Massart bound on such a sum, for noise of power 1.
    const limit = Math.sqrt(pairs * noise.surprise) + noise.surprise;
    let [best, length] = [-1, 0];
    for (let index = 0; index < real.length; index++) {
      const own = Math.sqrt(real[index]! ** 2 + imaginary[index]! ** 2);
      const isSteady = own > this.#powers[index]! / 2;
      if (own > length && isSteady && own > limit * noisePowerAt(index)) [best, length] = [index, own];
    }
    if (best < 0) return undefined;
    const turnRad = Math.atan2(imaginary[best]!, real[best]!);
    const ratio = length / noisePowerAt(best);
    const uncertaintyRad = Math.sqrt(pairs / 2 + ratio / pairs) / ratio;
    const offsetHz = (turnRad * pairs) / (2 * Math.PI * stepS);
    if (Math.abs(turnRad) < 4 * uncertaintyRad || 2 * Math.PI * Math.abs(offsetHz) * spanS < MAX_SLIP_RAD) {
      return undefined;
    }
    const cancelled = fit.variances[best]! - Math.min(noise.scatterVariance, quantile(fit.variances, 0.5));
    return length / pairs / 2 >= MIN_BLOCK_SHARE * cancelled ? { offsetHz } : {};
  }
}
