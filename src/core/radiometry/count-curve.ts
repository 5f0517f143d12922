import { CUBIC_LENGTH, fitCubic } from "./octave-table";

const SEGMENT_BITS = 5;
/** Enough for a distance of 65,535 counts. */
const SEGMENTS = (17 - SEGMENT_BITS) << SEGMENT_BITS;
/** Less than a 32-bit float resolves at room temperature. */
const MAX_ERROR_K = 2e-5;
const [UNFITTED, FITTED, EXACT] = [0, 1, 2];

/** value = count * perCount + offset. */
export interface Line {
  perCount: number;
  offset: number;
}

/** In place of a CountCurve, where counts need no correction. */
export class CountLine {
  readonly #line: Line;

  constructor(line: Line) {
    this.#line = line;
  }

  fillRange(table: Float32Array, low: number, high: number): void {
    const { perCount, offset } = this.#line;
    for (let count = low; count <= high; count++) table[count] = count * perCount + offset;
  }

  at(count: number): number {
    return count * this.#line.perCount + this.#line.offset;
  }
}

/**
 * Temperature against count as cubic segments, each fitted on first use, so that a value costs three multiplications.
 * The curve is steepest at the lowest count that has a solution, so segments widen with their distance from there.
 */
export class CountCurve {
  readonly #exact: (count: number) => number;
  readonly #origin: number;
  readonly #states = new Uint8Array(SEGMENTS);
  readonly #cubics = new Float64Array(SEGMENTS * CUBIC_LENGTH);

  /** No count below `origin` may be asked for. */
  constructor(exact: (count: number) => number, origin: number) {
    this.#exact = exact;
    this.#origin = origin;
  }

  fillRange(table: Float32Array, low: number, high: number): void {
    const cubics = this.#cubics;
    for (let count = low; count <= high; ) {
      const distance = count - this.#origin;
      const shift = widthBitsAt(distance);
      const segment = (shift << SEGMENT_BITS) + (distance >> shift);
      const start = count - (distance & ((1 << shift) - 1));
      const end = Math.min(start + (1 << shift), high + 1);
      if (this.#isFitted(segment, start, shift)) {
        const at = segment * CUBIC_LENGTH;
        const [c0, c1, c2, c3] = [cubics[at]!, cubics[at + 1]!, cubics[at + 2]!, cubics[at + 3]!];
        for (let t = count - start; count < end; count++, t++) table[count] = c0 + t * (c1 + t * (c2 + t * c3));
      } else for (; count < end; count++) table[count] = this.#exact(count);
    }
  }

  /** Gives exactly what `fillRange` writes, once that is rounded to 32 bits. */
  at(count: number): number {
    const distance = count - this.#origin;
    const shift = widthBitsAt(distance);
    const segment = (shift << SEGMENT_BITS) + (distance >> shift);
    const t = distance & ((1 << shift) - 1);
    if (this.#states[segment] !== FITTED && !this.#isFitted(segment, count - t, shift)) return this.#exact(count);
    const cubics = this.#cubics;
    const at = segment * CUBIC_LENGTH;
    return cubics[at]! + t * (cubics[at + 1]! + t * (cubics[at + 2]! + t * cubics[at + 3]!));
  }

  #isFitted(segment: number, start: number, shift: number): boolean {
    if (this.#states[segment] === UNFITTED) this.#states[segment] = this.#fit(segment, start, 1 << shift);
    return this.#states[segment] === FITTED;
  }

  #fit(segment: number, start: number, width: number): number {
    const cubics = this.#cubics;
    const at = segment * CUBIC_LENGTH;
    if (width === 1) {
      cubics[at] = this.#exact(start);
      return FITTED;
    }
    fitCubic(this.#exact, start, width, cubics, at);
    // Where such a cubic strays furthest. Less than a tenth of a count also keeps the values rising.
    const t = width / 8;
    const fitted = cubics[at]! + t * (cubics[at + 1]! + t * (cubics[at + 2]! + t * cubics[at + 3]!));
    const errorK = Math.abs(fitted - this.#exact(start + t));
    return errorK <= Math.min(MAX_ERROR_K, cubics[at + 1]! / 10) ? FITTED : EXACT;
  }
}

/** A segment at that distance from the origin is 2 to this power wide. */
function widthBitsAt(distance: number): number {
  return Math.max(31 - SEGMENT_BITS - Math.clz32(distance), 0);
}
