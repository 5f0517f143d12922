/** What least squares needs to fit a sine and a cosine to every pixel, once drift has been taken out. */
export interface NormalEquations {
  /** Of each pixel's values times the sine, and times the cosine. */
  withSine: Float64Array;
  withCosine: Float64Array;
  sineSine: number;
  sineCosine: number;
  cosineCosine: number;
  /** Of all pixels' values. */
  squares: number;
  /** Frames, less the terms of drift that were fitted to them. */
  freedom: number;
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
  #squares = 0;

  constructor(pixels: number, frequencyHz: number) {
    this.#frequencyHz = frequencyHz;
    this.#first = new Float32Array(pixels);
    this.#sums = new Float64Array(pixels * TERMS);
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
    let squares = 0;
    for (let index = 0, at = 0; index < values.length; index++, at += TERMS) {
      const value = values[index]! - first[index]!;
      sums[at]! += value;
      sums[at + 1]! += value * u;
      sums[at + 2]! += value * uu;
      sums[at + 3]! += value * sine;
      sums[at + 4]! += value * cosine;
      squares += value * value;
    }
    this.#squares += squares;
  }

  clear(): void {
    this.frames = 0;
    this.#squares = 0;
    this.#sums.fill(0);
    this.#products.fill(0);
  }

  /** Eliminates the drift from this block's equations, and adds what is left to those of the whole run. */
  addTo(total: NormalEquations): void {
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
    total.sineSine += products[SINE * TERMS + SINE]!;
    total.sineCosine += products[SINE * TERMS + COSINE]!;
    total.cosineCosine += products[COSINE * TERMS + COSINE]!;
    total.squares += this.#squares - this.#addPixels(total, shares, inversePivots);
  }

  /** Returns the sum of squares that the drift explains. */
  #addPixels({ withSine, withCosine }: NormalEquations, shares: Float64Array, inversePivots: number[]): number {
    const sums = this.#sums;
    const [ofLevel, ofSlope, ofCurve] = [shares, shares.subarray(TERMS), shares.subarray(2 * TERMS)];
    let explained = 0;
    for (let index = 0, at = 0; index < withSine.length; index++, at += TERMS) {
      const level = sums[at]!;
      const slope = sums[at + 1]! - ofLevel[1]! * level;
      const curve = sums[at + 2]! - ofLevel[2]! * level - ofSlope[2]! * slope;
      withSine[index]! += sums[at + SINE]! - ofLevel[SINE]! * level - ofSlope[SINE]! * slope - ofCurve[SINE]! * curve;
      withCosine[index]! +=
        sums[at + COSINE]! - ofLevel[COSINE]! * level - ofSlope[COSINE]! * slope - ofCurve[COSINE]! * curve;
      explained += level ** 2 * inversePivots[0]! + slope ** 2 * inversePivots[1]! + curve ** 2 * inversePivots[2]!;
    }
    return explained;
  }
}
