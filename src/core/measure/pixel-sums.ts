import type { PixelRun } from "./pixel-runs";

/** What the figures of some pixels are made from. */
export interface PixelSums {
  /** In the frame, of the first pixel with the lowest count, and with the highest. */
  minIndex: number;
  maxIndex: number;
  /** The first pixel's value. Sums of differences from it keep the variance exact where the spread is tiny beside 300 K. */
  pivot: number;
  sum: number;
  squares: number;
  pixels: number;
}

/** `table` has the value of each count. */
export function pixelSums(counts: Uint16Array, table: Float32Array, runs: readonly PixelRun[]): PixelSums {
  let minIndex = runs[0]!.start;
  let maxIndex = minIndex;
  let minCount = counts[minIndex]!;
  let maxCount = minCount;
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
  return { minIndex, maxIndex, pivot, sum, squares, pixels };
}
