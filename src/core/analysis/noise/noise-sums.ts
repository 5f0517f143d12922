import type { Size } from "../../measure/region";

/** The running sums of a number of series, from which their variances over time follow. */
class Series {
  readonly sums: Float64Array;
  readonly squares: Float64Array;

  constructor(count: number) {
    this.sums = new Float64Array(count);
    this.squares = new Float64Array(count);
  }

  add(index: number, value: number): void {
    this.sums[index]! += value;
    this.squares[index]! += value * value;
  }

  variances(frames: number): Float64Array {
    const { sums, squares } = this;
    const variances = new Float64Array(sums.length);
    for (let index = 0; index < sums.length; index++) {
      variances[index] = Math.max(squares[index]! - sums[index]! ** 2 / frames, 0) / (frames - 1);
    }
    return variances;
  }
}

/** A sequence, reduced to what its noise can be worked out from. Every variance is over time, and unbiased. */
export interface SequenceStatistics extends Size {
  frames: number;
  means: Float64Array;
  variances: Float64Array;
  /** Of each pixel, without what the whole image does together, such as drift. */
  ownVariances: Float64Array;
  /** How often each pixel differed from the frame before. */
  changes: Uint32Array;
  rowMeanVariances: Float64Array;
  columnMeanVariances: Float64Array;
  frameMeanVariance: number;
}

export class NoiseSums {
  frames = 0;
  /** Frames that were exactly the one before. */
  repeats = 0;
  readonly #size: Size;
  /** The sums are of differences from it, so that 300 K does not swamp a millikelvin. */
  readonly #first: Float32Array;
  readonly #previous: Float32Array;
  readonly #changes: Uint32Array;
  readonly #timesFrameMean: Float64Array;
  readonly #pixels: Series;
  readonly #rows: Series;
  readonly #columns: Series;
  readonly #whole = new Series(1);

  constructor({ width, height }: Size, first: Float32Array) {
    this.#size = { width, height };
    this.#first = first.slice();
    this.#previous = first.slice();
    this.#changes = new Uint32Array(first.length);
    this.#timesFrameMean = new Float64Array(first.length);
    this.#pixels = new Series(first.length);
    this.#rows = new Series(height);
    this.#columns = new Series(width);
  }

  add(values: Float32Array): void {
    const frameMean = this.#addLines(values);
    const first = this.#first;
    const previous = this.#previous;
    const changes = this.#changes;
    const timesFrameMean = this.#timesFrameMean;
    const pixels = this.#pixels;
    for (let index = 0; index < values.length; index++) {
      const difference = values[index]! - first[index]!;
      pixels.add(index, difference);
      timesFrameMean[index]! += difference * frameMean;
      changes[index]! += Number(values[index] !== previous[index]);
    }
    if (this.frames > 0 && values.every((value, index) => value === previous[index])) this.repeats++;
    previous.set(values);
    this.frames++;
  }

  statistics(): SequenceStatistics {
    const { frames } = this;
    const { sums } = this.#pixels;
    const variances = this.#pixels.variances(frames);
    const frameMeanVariance = this.#whole.variances(frames)[0]!;
    const grandMean = this.#whole.sums[0]! / frames;
    const ownVariances = variances.map((variance, index) => {
      const covariance = (this.#timesFrameMean[index]! - sums[index]! * grandMean) / (frames - 1);
      return Math.max(variance - 2 * covariance + frameMeanVariance, 0);
    });
    return {
      ...this.#size,
      frames,
      means: sums.map((sum, index) => this.#first[index]! + sum / frames),
      variances,
      ownVariances,
      changes: this.#changes,
      rowMeanVariances: this.#rows.variances(frames),
      columnMeanVariances: this.#columns.variances(frames),
      frameMeanVariance,
    };
  }

  /** Returns the mean of the frame. */
  #addLines(values: Float32Array): number {
    const { width, height } = this.#size;
    const first = this.#first;
    const columnSums = new Float64Array(width);
    let total = 0;
    for (let row = 0, index = 0; row < height; row++) {
      let rowSum = 0;
      for (let column = 0; column < width; column++, index++) {
        const difference = values[index]! - first[index]!;
        rowSum += difference;
        columnSums[column]! += difference;
      }
      this.#rows.add(row, rowSum / width);
      total += rowSum;
    }
    for (let column = 0; column < width; column++) this.#columns.add(column, columnSums[column]! / height);
    this.#whole.add(0, total / values.length);
    return total / values.length;
  }
}
