import type { Frame } from "../frame";
import type { Converter } from "../radiometry/conversion";
import { type PixelRun, pixelRuns, pixelsIn, runsWithValue } from "./pixel-runs";
import { type PixelSums, pixelSums } from "./pixel-sums";
import type { Point, Shape } from "./region";

/** Statistics of some pixels, in the conversion's unit. */
export interface Figures {
  min: number;
  max: number;
  /** The first such pixel in reading order. */
  minAt: Point;
  maxAt: Point;
  mean: number;
  /** Of the population: divided by n. */
  std: number;
  pixels: number;
  underRange: number;
  overRange: number;
  /** Those of `pixels` that have no value, and enter no other figure. Where that is all of them, the figures mean nothing. */
  withoutValue: number;
}

export type Pixels = Pick<Frame, "width" | "height" | "counts">;

export function frameFigures(frame: Pixels, conversion: Converter): Figures {
  return figuresOf(frame, conversion, [{ start: 0, end: frame.width * frame.height }]);
}

/** Null where the shape lies wholly outside the frame. */
export function shapeFigures(frame: Pixels, conversion: Converter, shape: Shape): Figures | null {
  const runs = pixelRuns(shape, frame);
  return runs.length > 0 ? figuresOf(frame, conversion, runs) : null;
}

/** False where none of the pixels has a value, so that there is nothing to show or to judge. */
export function hasAnyValue({ pixels, withoutValue }: Figures): boolean {
  return withoutValue < pixels;
}

/** `sumsOf` is given the runs less their pixels without a value. */
export function figuresOf(
  frame: Pixels,
  converter: Converter,
  runs: PixelRun[],
  sumsOf = (measured: PixelRun[]): PixelSums => pixelSums(frame.counts, converter, measured),
): Figures {
  if (!converter.hasNoValueCount) return figuresFrom(sumsOf(runs), frame, converter, runs);
  const measured = runsWithValue(frame.counts, runs);
  const pixels = pixelsIn(runs);
  const figures =
    measured.length > 0
      ? figuresFrom(sumsOf(measured), frame, converter, measured)
      : { ...figuresFrom(sumsOf(runs), frame, converter, runs), underRange: 0, overRange: 0 };
  return { ...figures, pixels, withoutValue: pixels - pixelsIn(measured) };
}

/** Of runs in which every pixel has a value. */
export function figuresFrom(
  sums: PixelSums,
  { counts, width }: Pixels,
  { minValidCount, maxValidCount }: Converter,
  runs: PixelRun[],
): Figures {
  const { min, max, minIndex, maxIndex, pivot, sum, squares, pixels } = sums;
  const [minCount, maxCount] = [counts[minIndex]!, counts[maxIndex]!];
  const pointAt = (index: number): Point => ({ x: index % width, y: Math.floor(index / width) });
  return {
    min,
    max,
    minAt: pointAt(minIndex),
    maxAt: pointAt(maxIndex),
    mean: pivot + sum / pixels,
    std: Math.sqrt(Math.max(squares / pixels - (sum / pixels) ** 2, 0)),
    pixels,
    underRange: minCount < minValidCount ? countWithin(counts, runs, minCount, minValidCount - 1) : 0,
    overRange: maxCount > maxValidCount ? countWithin(counts, runs, maxValidCount + 1, maxCount) : 0,
    withoutValue: 0,
  };
}

function countWithin(counts: Uint16Array, runs: PixelRun[], low: number, high: number): number {
  let total = 0;
  for (const { start, end } of runs) {
    for (let index = start; index < end; index++) if (counts[index]! >= low && counts[index]! <= high) total++;
  }
  return total;
}
