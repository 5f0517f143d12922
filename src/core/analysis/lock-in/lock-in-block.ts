import type { BlockWaves } from "./lock-in-checks";

/** What least squares needs to fit a sine and a cosine to every pixel, once drift has been taken out. */
export interface NormalEquations {
  /** Of each pixel's values times the sine, and times the cosine. */
  withSine: Float64Array;
  withCosine: Float64Array;
  sineSine: number;
  sineCosine: number;
  cosineCosine: number;
  /** Of each pixel's values. */
  squares: Float64Array;
  /** Frames, less the terms of drift that were fitted to them. */
  freedom: number;
}

export type SineProducts = Pick<NormalEquations, "sineSine" | "sineCosine" | "cosineCosine">;

export function determinantOf({ sineSine, sineCosine, cosineCosine }: SineProducts): number {
  return sineSine * cosineCosine - sineCosine ** 2;
}

/** The mean variance of the two coefficients, for frames of variance 1. */
export function gainOf(products: SineProducts): number {
  return (products.sineSine + products.cosineCosine) / (2 * determinantOf(products));
}

const DRIFT_TERMS = 3;
/** The terms are 1, u and u² for the drift, then the sine and the cosine. */
const TERMS = DRIFT_TERMS + 2;
const [SINE, COSINE] = [DRIFT_TERMS, DRIFT_TERMS + 1];
/** A term that the ones before it explain to within this share is left out. */
const DEPENDENT = 1e-10;

/** A few periods of frames, over which each pixel drifts along a parabola of its own. */
export class LockInBlock {
  frames = 0;
  startS = 0;
  readonly #frequencyHz: number;
  /** Sums are of differences from the block's first frame, so that 300 K does not swamp a millikelvin. */
  readonly #first: Float32Array;
  /** Each pixel's sum with each term, side by side. */
  readonly #sums: Float64Array;
  readonly #products = new Float64Array(TERMS * TERMS);
  readonly #squares: Float64Array;

  constructor(pixels: number, frequencyHz: number) {
    this.#frequencyHz = frequencyHz;
    this.#first = new Float32Array(pixels);
    this.#sums = new Float64Array(pixels * TERMS);
    this.#squares = new Float64Array(pixels);
  }

  add(values: Float32Array, timeS: number): void {
    if (this.frames++ === 0) {
      this.startS = timeS;
      this.#first.set(values);
    }
    const u = (timeS - this.startS) * this.#frequencyHz;
    const uu = u * u;
    const sine = Math.sin(2 * Math.PI * this.#frequencyHz * timeS);
    const cosine = Math.cos(2 * Math.PI * this.#frequencyHz * timeS);
    const terms = [1, u, uu, sine, cosine];
    for (let at = 0; at < TERMS * TERMS; at++)
      this.#products[at]! += terms[Math.floor(at / TERMS)]! * terms[at % TERMS]!;
    const first = this.#first;
    const sums = this.#sums;
    const squares = this.#squares;
    for (let index = 0, at = 0; index < values.length; index++, at += TERMS) {
      const value = values[index]! - first[index]!;
      sums[at]! += value;
      sums[at + 1]! += value * u;
      sums[at + 2]! += value * uu;
      sums[at + 3]! += value * sine;
      sums[at + 4]! += value * cosine;
      squares[index]! += value * value;
    }
  }

  clear(): void {
    this.frames = 0;
    this.#squares.fill(0);
    this.#sums.fill(0);
    this.#products.fill(0);
  }

  /**
   * Eliminates the drift from this block's equations, and adds what is left to those of the whole run. `alone` is filled
   * with the fit of this block by itself. Returns the block's own products.
   */
  addTo(total: NormalEquations, alone?: BlockWaves): SineProducts {
    const products = this.#products.slice();
    const inversePivots = [0, 0, 0];
    /** How much of each drift term is taken off each later term. */
    const shares = new Float64Array(DRIFT_TERMS * TERMS);
    for (let drift = 0; drift < Math.min(DRIFT_TERMS, this.frames); drift++) {
      const pivot = products[drift * TERMS + drift]!;
      if (pivot <= DEPENDENT * this.#products[drift * TERMS + drift]!) continue;
      inversePivots[drift] = 1 / pivot;
      total.freedom--;
      for (let row = drift + 1; row < TERMS; row++) {
        const share = products[row * TERMS + drift]! / pivot;
        shares[drift * TERMS + row] = share;
        for (let column = 0; column < TERMS; column++) {
          products[row * TERMS + column]! -= share * products[drift * TERMS + column]!;
        }
      }
    }
    total.freedom += this.frames;
    const own = {
      sineSine: products[SINE * TERMS + SINE]!,
      sineCosine: products[SINE * TERMS + COSINE]!,
      cosineCosine: products[COSINE * TERMS + COSINE]!,
    };
    const { sineSine, sineCosine, cosineCosine } = own;
    total.sineSine += sineSine;
    total.sineCosine += sineCosine;
    total.cosineCosine += cosineCosine;

    const [sums, squares, determinant] = [this.#sums, this.#squares, determinantOf(own)];
    const [ofLevel, ofSlope, ofCurve] = [shares, shares.subarray(TERMS), shares.subarray(2 * TERMS)];
    for (let index = 0, at = 0; index < squares.length; index++, at += TERMS) {
      const level = sums[at]!;
      const slope = sums[at + 1]! - ofLevel[1]! * level;
      const curve = sums[at + 2]! - ofLevel[2]! * level - ofSlope[2]! * slope;
      const sine = sums[at + SINE]! - ofLevel[SINE]! * level - ofSlope[SINE]! * slope - ofCurve[SINE]! * curve;
      const cosine =
        sums[at + COSINE]! - ofLevel[COSINE]! * level - ofSlope[COSINE]! * slope - ofCurve[COSINE]! * curve;
      const ofDrift = level ** 2 * inversePivots[0]! + slope ** 2 * inversePivots[1]! + curve ** 2 * inversePivots[2]!;
      total.withSine[index]! += sine;
      total.withCosine[index]! += cosine;
      total.squares[index]! += squares[index]! - ofDrift;
      if (!alone) continue;
      alone.real[index] = (cosineCosine * sine - sineCosine * cosine) / determinant;
      alone.imaginary[index] = (sineSine * cosine - sineCosine * sine) / determinant;
    }
    return own;
  }
}
