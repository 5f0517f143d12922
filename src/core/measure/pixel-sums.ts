import { COUNT_LEVELS, type Converter } from "../radiometry/conversion";
import type { PixelRun } from "./pixel-runs";

/** What the figures of some pixels are made from. */
export interface PixelSums {
  min: number;
  max: number;
  /** In the frame, of the first pixel with the lowest count, and with the highest. */
  minIndex: number;
  maxIndex: number;
  /** The first pixel's value. Sums of differences from it keep the variance exact where the spread is tiny beside 300 K. */
  pivot: number;
  sum: number;
  squares: number;
  pixels: number;
}

/** Whether to work out every count between some pixels' extremes. One of a range costs a quarter of a single one. */
export function isRangeCheaper(lowest: number, highest: number, pixels: number): boolean {
  return highest - lowest < 4 * pixels;
}

/** Holds the values of the counts that are being summed, and leftovers elsewhere. */
let scratch: Float32Array | undefined;

export function pixelSums(counts: Uint16Array, converter: Converter, runs: readonly PixelRun[]): PixelSums {
  let minIndex = runs[0]!.start;
  let maxIndex = minIndex;
  let minCount = counts[minIndex]!;
  let maxCount = minCount;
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
    }
    pixels += end - start;
  }
  scratch ??= new Float32Array(COUNT_LEVELS);
  const table = scratch;
  if (isRangeCheaper(minCount, maxCount, pixels)) converter.fillRange(table, minCount, maxCount);
  else for (const { start, end } of runs) converter.fillAt(table, counts.subarray(start, end));

  const pivot = table[counts[runs[0]!.start]!]!;
  let sum = 0;
  let squares = 0;
  for (const { start, end } of runs) {
    for (let index = start; index < end; index++) {
      const difference = table[counts[index]!]! - pivot;
      sum += difference;
      squares += difference * difference;
    }
  }
  return { min: table[minCount]!, max: table[maxCount]!, minIndex, maxIndex, pivot, sum, squares, pixels };
}
