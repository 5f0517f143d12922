import type { Waves } from "../waves";

/**
 * The Fourier coefficients of each pixel's course over a window, at 1, 2, … times the window's own frequency. Each
 * frame is weighted by the time it stands for, so that evenly spaced frames give the discrete Fourier transform.
 */
export class CoolingTransform {
  frames = 1;
  readonly startS: number;
  readonly windowS: number;
  /** The latest frame, whose weight is known only once the next has come. */
  readonly #held: Float32Array;
  #heldS = 0;
  #stepBeforeS?: number;
  #totalWeightS = 0;
  readonly #levels: Float64Array;
  readonly #bins: (Waves & { ofConstant: [real: number, imaginary: number] })[];

  constructor(first: Float32Array, startS: number, windowS: number, frequencies: number) {
    this.startS = startS;
    this.windowS = windowS;
    this.#held = first.slice();
    this.#levels = new Float64Array(first.length);
    this.#bins = Array.from({ length: frequencies }, () => ({
      real: new Float64Array(first.length),
      imaginary: new Float64Array(first.length),
      ofConstant: [0, 0],
    }));
  }

  /** How much of the window the frames stand for. */
  get coveredS(): number {
    return this.#heldS + (this.#stepBeforeS ?? 0);
  }

  /** The next frame would belong to the next window. */
  get full(): boolean {
    return this.frames > 1 && this.#heldS * (1 + 1.5 / (this.frames - 1)) >= this.windowS;
  }

  add(values: Float32Array, timeS: number): void {
    const stepS = timeS - this.startS - this.#heldS;
    const weightS = ((this.#stepBeforeS ?? stepS) + stepS) / 2;
    const held = this.#held;
    const levels = this.#levels;
    for (let index = 0; index < held.length; index++) levels[index]! += weightS * held[index]!;
    this.#bins.forEach(({ real, imaginary, ofConstant }, bin) => {
      const [across, up] = this.#heldTerm(bin, weightS);
      ofConstant[0] += across;
      ofConstant[1] += up;
      for (let index = 0; index < held.length; index++) {
        real[index]! += across * held[index]!;
        imaginary[index]! += up * held[index]!;
      }
    });
    this.#totalWeightS += weightS;
    this.#stepBeforeS = stepS;
    this.#heldS += stepS;
    held.set(values);
    this.frames++;
  }

  /** Each pixel's mean is taken off, since with uneven times a constant would leak into every frequency. */
  coefficients(): Waves[] {
    const held = this.#held;
    // The last frame stands for the rest of the window, which seldom holds a whole number of frames.
    const weightS = Math.max(this.windowS - this.#totalWeightS, 0);
    const totalS = this.#totalWeightS + weightS;
    const means = this.#levels.map((sum, index) => (sum + weightS * held[index]!) / totalS);
    return this.#bins.map(({ real, imaginary, ofConstant }, bin) => {
      const last = this.#heldTerm(bin, weightS);
      const finish = (sums: Float64Array, part: 0 | 1): Float64Array =>
        sums.map(
          (sum, at) => (2 / totalS) * (sum + last[part] * held[at]! - (ofConstant[part] + last[part]) * means[at]!),
        );
      return { real: finish(real, 0), imaginary: finish(imaginary, 1) };
    });
  }

  #heldTerm(bin: number, weightS: number): [real: number, imaginary: number] {
    const angle = (2 * Math.PI * (bin + 1) * this.#heldS) / this.windowS;
    return [weightS * Math.cos(angle), -weightS * Math.sin(angle)];
  }
}
