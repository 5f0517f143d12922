import type { Frame } from "../frame";
import type { Conversion } from "../radiometry/conversion";
import { type PixelRun, pixelRuns } from "./pixel-runs";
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
}

type Pixels = Pick<Frame, "width" | "height" | "counts">;

export function frameFigures(frame: Pixels, conversion: Conversion): Figures {
  return figuresOf(frame, conversion, [{ start: 0, end: frame.width * frame.height }]);
}

/** Null where the shape lies wholly outside the frame. */
export function shapeFigures(frame: Pixels, conversion: Conversion, shape: Shape): Figures | null {
  const runs = pixelRuns(shape, frame);
  return runs.length > 0 ? figuresOf(frame, conversion, runs) : null;
}

function figuresOf({ counts, width }: Pixels, conversion: Conversion, runs: PixelRun[]): Figures {
  const { table, minValidCount, maxValidCount } = conversion;
  let minIndex = runs[0]!.start;
  let maxIndex = minIndex;
  let minCount = counts[minIndex]!;
  let maxCount = minCount;
  // Sums of differences from one pixel keep the variance exact where the spread is tiny beside 300 K.
  const pivot = table[minCount]!;
  let sum = 0;
  let squares = 0;
  let pixels = 0;
  for (const { start, end } of runs) {
    for (let index = start; index < end; index++) {
      const count = counts[index]!;
      if (count < minCount) {
        minCount = count;
        minIndex = index;
      } else if (count > maxCount) {
        maxCount = count;
        maxIndex = index;
      }
      const difference = table[count]! - pivot;
      sum += difference;
      squares += difference * difference;
    }
    pixels += end - start;
  }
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
  };
}

function countWithin(counts: Uint16Array, runs: PixelRun[], low: number, high: number): number {
  let total = 0;
  for (const { start, end } of runs) {
    for (let index = start; index < end; index++) if (counts[index]! >= low && counts[index]! <= high) total++;
  }
  return total;
}
