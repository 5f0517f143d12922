import type { Size } from "../measure/region";
import { median, medianOfSorted, robustDeviation, sortedNumbers } from "./median";

/** Lines on each side of one that show what it should have been. */
const REACH = 10;
/** In standard deviations. A larger step is part of the scene. */
const OUTLIER = 4;
const MEDIAN_SAMPLES = 15;

/**
 * Subtracts from each column, or each row, the offset by which all of it stands out from its neighbours. Objects,
 * edges and gradients stay. `countStep` is the level of one count.
 */
export function removeStripes(levels: Float32Array, size: Size, lines: "columns" | "rows", countStep: number): void {
  const { width, height } = size;
  if ((lines === "columns" ? width : height) < 5) return;
  const offsets = offsetsFrom(stepsBetween(levels, size, lines === "columns", countStep));
  for (let y = 0, index = 0; y < height; y++) {
    if (lines === "columns") for (let x = 0; x < width; x++) levels[index++]! -= offsets[x]!;
    else for (let x = 0, offset = offsets[y]!; x < width; x++) levels[index++]! -= offset;
  }
}

/** From each line to the next: the mean difference of their pixels, with those at the scene's edges held back. */
function stepsBetween(
  levels: Float32Array,
  { width, height }: Size,
  columns: boolean,
  countStep: number,
): Float32Array {
  const [count, length, across, along] = columns ? [width - 1, height, 1, width] : [height - 1, width, width, 1];
  const samples = new Float32Array(Math.min(MEDIAN_SAMPLES, length));
  const spreads = new Float32Array(count);
  const typical = new Float32Array(count).map((_, line) => {
    for (let sample = 0; sample < samples.length; sample++) {
      const at = line * across + Math.floor(((sample + 0.5) * length) / samples.length) * along;
      samples[sample] = levels[at + across]! - levels[at]!;
    }
    const sorted = sortedNumbers(samples);
    // Normal noise has its quartiles 1.35 deviations apart.
    spreads[line] = (sorted[(3 * sorted.length) >> 2]! - sorted[sorted.length >> 2]!) / 1.35;
    return medianOfSorted(sorted);
  });
  const limit = OUTLIER * Math.max(median(spreads.slice()), countStep / 2);
  const sums = new Float64Array(count);
  const taken = new Uint32Array(count);
  for (let y = 0; y < (columns ? height : count); y++) {
    for (let x = 0, at = y * width, end = columns ? count : width; x < end; x++, at++) {
      const line = columns ? x : y;
      const deviation = levels[at + across]! - levels[at]! - typical[line]!;
      // Also where a pixel has no value.
      if (!(Math.abs(deviation) <= limit)) continue;
      sums[line]! += deviation;
      taken[line]!++;
    }
  }
  // NaN where two lines have no pair of values to compare.
  const isKnown = (line: number): boolean => taken[line]! > 0 || !Number.isNaN(spreads[line]);
  return typical.map((step, line) => (isKnown(line) ? step + sums[line]! / Math.max(taken[line]!, 1) : Number.NaN));
}

/** What is left of the lines' profile once its edges, and the parabola through each line's neighbours, are taken out. */
function offsetsFrom(steps: Float32Array): Float64Array {
  const slopes = steps.map((_, line) => median(steps.slice(Math.max(line - REACH, 0), line + REACH + 1)));
  const deviation = robustDeviation(steps.map((step, line) => Math.abs(step - slopes[line]!)));
  const profile = new Float64Array(steps.length + 1);
  for (const [line, step] of steps.entries()) {
    profile[line + 1] = profile[line]! + (Math.abs(step - slopes[line]!) <= OUTLIER * deviation ? step : slopes[line]!);
  }
  const most = (OUTLIER * deviation) / Math.SQRT2;
  return profile.map((level, line) => Math.min(Math.max(level - parabolaAt(profile, line), -most), most));
}

/** The least-squares parabola through the nearest lines, at one of them. */
function parabolaAt(profile: Float64Array, line: number): number {
  const reach = Math.min(REACH, (profile.length - 1) >> 1);
  const centre = Math.min(Math.max(line, reach), profile.length - 1 - reach);
  const count = 2 * reach + 1;
  // 1, u and u² - meanSquare are orthogonal over the window, so each is fitted on its own.
  const meanSquare = (reach * (reach + 1)) / 3;
  const bendSquares = (count * meanSquare * (count * count - 4)) / 15;
  const at = line - centre;
  let fitted = 0;
  for (let u = -reach; u <= reach; u++) {
    const bend = ((u * u - meanSquare) * (at * at - meanSquare)) / bendSquares;
    fitted += profile[centre + u]! * (1 / count + (u * at) / (count * meanSquare) + bend);
  }
  return fitted;
}
