import type { Frame } from "../frame";
import type { PixelRun } from "../measure/pixel-runs";
import { NO_VALUE_COUNT } from "../radiometry/calibration";
import { COUNT_LEVELS, type Conversion } from "../radiometry/conversion";

export interface Histogram {
  /** In the conversion's unit: one more than there are bins. */
  edges: number[];
  pixels: number[];
  /** These have no true value, and are in no bin. Nor are pixels without any value. */
  underRange: number;
  overRange: number;
}

const tally = new Uint32Array(COUNT_LEVELS);

/** Every bin spans the same number of the camera's counts. Bins of equal degrees would not, and would show a false comb. */
export function histogram(
  { counts }: Pick<Frame, "counts">,
  conversion: Conversion,
  runs: PixelRun[],
  maxBins: number,
): Histogram {
  const { table, minValidCount, maxValidCount } = conversion;
  tally.fill(0);
  for (const { start, end } of runs) for (let index = start; index < end; index++) tally[counts[index]!]!++;
  if (conversion.hasNoValueCount) tally[NO_VALUE_COUNT] = 0;
  const pixelsIn = (from: number, to: number): number =>
    tally.subarray(from, Math.max(from, to)).reduce((sum, each) => sum + each, 0);
  const outside = { underRange: pixelsIn(0, minValidCount), overRange: pixelsIn(maxValidCount + 1, COUNT_LEVELS) };
  let [low, high] = [minValidCount, maxValidCount];
  while (low <= high && tally[low] === 0) low++;
  while (high >= low && tally[high] === 0) high--;
  if (low > high) return { edges: [], pixels: [], ...outside };

  // Widths and edges lie on a grid, so that the bars of a live image stand still.
  const width = 2 ** Math.max(Math.ceil(Math.log2((high - low + 1) / maxBins)), 0);
  const valid = (count: number): number => Math.min(Math.max(count, minValidCount), maxValidCount);
  const edgeBefore = (count: number): number => (table[valid(count - 1)]! + table[valid(count)]!) / 2;
  const first = low - (low % width);
  const edges = [edgeBefore(first)];
  const pixels: number[] = [];
  for (let from = first; from <= high; from += width) {
    pixels.push(pixelsIn(Math.max(from, low), Math.min(from + width, high + 1)));
    edges.push(edgeBefore(from + width));
  }
  return { edges, pixels, ...outside };
}
