import type { Frame } from "../frame";
import type { Conversion } from "../radiometry/conversion";
import { type PixelRun, pixelRuns } from "./pixel-runs";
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
  /** Those of `pixels` that have no value. Where that is all of them, the figures above mean nothing. */
  withoutValue: number;
}

export type Pixels = Pick<Frame, "width" | "height" | "counts">;

export function frameFigures(frame: Pixels, conversion: Conversion): Figures {
  return figuresOf(frame, conversion, [{ start: 0, end: frame.width * frame.height }]);
}

/** Null where the shape lies wholly outside the frame. */
export function shapeFigures(frame: Pixels, conversion: Conversion, shape: Shape): Figures | null {
  const runs = pixelRuns(shape, frame);
  return runs.length > 0 ? figuresOf(frame, conversion, runs) : null;
}

function figuresOf(frame: Pixels, conversion: Conversion, runs: PixelRun[]): Figures {
  return figuresFrom(pixelSums(frame.counts, conversion.table, runs), frame, conversion, runs);
}

export function figuresFrom(
  sums: PixelSums,
  { counts, width }: Pixels,
  conversion: Conversion,
  runs: PixelRun[],
): Figures {
  const { minIndex, maxIndex, pivot, sum, squares, pixels } = sums;
  const { table, minValidCount, maxValidCount } = conversion;
  const [minCount, maxCount] = [counts[minIndex]!, counts[maxIndex]!];
  const pointAt = (index: number): Point => ({ x: index % width, y: Math.floor(index / width) });
  return {
    min: table[minCount]!,
    max: table[maxCount]!,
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
