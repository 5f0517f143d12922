const SEGMENT_BITS = 6;
const SEGMENTS_PER_OCTAVE = 2 ** SEGMENT_BITS;
/** The upper word of a 64-bit float ends in this many bits of its mantissa. */
const MANTISSA_BITS = 20;
const EXPONENT_BIAS = 1023;
export const CUBIC_LENGTH = 4;
/** A segment's start, and its cubic. */
const STRIDE = 1 + CUBIC_LENGTH;

const float = new Float64Array(1);
const floatWords = new Int32Array(float.buffer);

/**
 * A slow, smooth function of a positive number, as cubic segments that are each worked out on first use. The bits of
 * the argument pick its segment, so a look-up costs less than a logarithm.
 */
export class OctaveTable {
  readonly #exact: (x: number) => number;
  readonly #firstSegment: number;
  readonly #segments: Float64Array;

  /** Tabulates from 2 ** `lowOctave` to 2 ** `highOctave`. Any other argument goes to `exact`. */
  constructor(exact: (x: number) => number, lowOctave: number, highOctave: number) {
    this.#exact = exact;
    this.#firstSegment = (lowOctave + EXPONENT_BIAS) * SEGMENTS_PER_OCTAVE;
    this.#segments = new Float64Array((highOctave - lowOctave) * SEGMENTS_PER_OCTAVE * STRIDE);
  }

  at(x: number): number {
    const segments = this.#segments;
    float[0] = x;
    const index = ((floatWords[1]! >> (MANTISSA_BITS - SEGMENT_BITS)) - this.#firstSegment) * STRIDE;
    if (index < 0 || index >= segments.length) return this.#exact(x);
    if (segments[index] === 0) this.#fit(index);
    const t = x - segments[index]!;
    return segments[index + 1]! + t * (segments[index + 2]! + t * (segments[index + 3]! + t * segments[index + 4]!));
  }

  #fit(index: number): void {
    const segment = index / STRIDE + this.#firstSegment;
    const width = 2 ** ((segment >> SEGMENT_BITS) - EXPONENT_BIAS - SEGMENT_BITS);
    const start = width * (SEGMENTS_PER_OCTAVE + (segment % SEGMENTS_PER_OCTAVE));
    this.#segments[index] = start;
    fitCubic(this.#exact, start, width, this.#segments, index + 1);
  }
}

/**
 * Writes the coefficients of a cubic in the distance from `start`, from the constant up. It passes through four even
 * points, both ends among them, so that neighbouring segments meet.
 */
export function fitCubic(
  exact: (x: number) => number,
  start: number,
  width: number,
  to: Float64Array,
  at: number,
): void {
  const step = width / 3;
  const y0 = exact(start);
  const y1 = exact(start + step);
  const y2 = exact(start + 2 * step);
  const y3 = exact(start + width);
  const second = y2 - 2 * y1 + y0;
  const third = y3 - 3 * y2 + 3 * y1 - y0;
  to[at] = y0;
  to[at + 1] = (y1 - y0 - second / 2 + third / 3) / step;
  to[at + 2] = (second - third) / (2 * step * step);
  to[at + 3] = third / (6 * step * step * step);
}
