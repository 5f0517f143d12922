import type { Size } from "../../measure/region";
import type { SequenceStatistics } from "./noise-sums";

/** Standard deviations. Each varies along the directions in its name: t time, v from row to row, h from column to column. */
export type NoiseComponents = Record<"tvh" | "tv" | "th" | "vh" | "v" | "h" | "t", number>;

interface Variances {
  pixel: number;
  row: number;
  column: number;
  whole: number;
}

/**
 * The seven components by analysis of variance. An average over n values keeps 1/n of each variance that it was meant
 * to remove, and that is taken off, so few frames give a less certain result but not a higher one. Pixels that are not
 * 0 in `defects` are left out.
 */
export function noiseComponents(statistics: SequenceStatistics, defects: Uint8Array): NoiseComponents {
  const { frames, variances, rowMeanVariances, columnMeanVariances, frameMeanVariance } = statistics;
  const temporal = separate(statistics, {
    pixel: meanOf(variances),
    row: meanOf(rowMeanVariances),
    column: meanOf(columnMeanVariances),
    whole: frameMeanVariance,
  });
  const soundPixels = defects.reduce((count, defect) => count + Number(!defect), 0);
  const tvh = temporal.pixel + meanOf(variances, defects) - meanOf(variances);
  const fixed = separate(statistics, fixedVariances(statistics, defects));
  const root = (variance: number): number => Math.sqrt(Math.max(variance, 0));
  return {
    tvh: root(tvh),
    tv: root(temporal.row),
    th: root(temporal.column),
    vh: root((fixed.pixel * variances.length) / soundPixels - tvh / frames),
    v: root(fixed.row - temporal.row / frames),
    h: root(fixed.column - temporal.column / frames),
    t: root(temporal.whole),
  };
}

/** From the variances of pixels and of row, column and image means, to what each of them adds of its own. */
function separate({ width, height }: Size, seen: Variances): Variances {
  const pixel = (seen.pixel - seen.row - seen.column + seen.whole) / ((1 - 1 / width) * (1 - 1 / height));
  const row = (seen.row - seen.whole) / (1 - 1 / height) - pixel / width;
  const column = (seen.column - seen.whole) / (1 - 1 / width) - pixel / height;
  return { pixel, row, column, whole: seen.whole - row / height - column / width - pixel / (width * height) };
}

/** Of the mean image about its own mean. A defect counts as what its row and its column make likely. */
function fixedVariances({ width, height, means }: SequenceStatistics, defects: Uint8Array): Variances {
  const level = meanOf(means, defects);
  const rows = { sums: new Float64Array(height), counts: new Uint32Array(height) };
  const columns = { sums: new Float64Array(width), counts: new Uint32Array(width) };
  for (let index = 0; index < means.length; index++) {
    if (defects[index]) continue;
    const row = Math.floor(index / width);
    rows.sums[row]! += means[index]! - level;
    rows.counts[row]!++;
    columns.sums[index % width]! += means[index]! - level;
    columns.counts[index % width]!++;
  }
  const rowMeans = rows.sums.map((sum, row) => sum / (rows.counts[row] || 1));
  const columnMeans = columns.sums.map((sum, column) => sum / (columns.counts[column] || 1));
  const pixels = means.map((mean, index) =>
    defects[index] ? rowMeans[Math.floor(index / width)]! + columnMeans[index % width]! : mean - level,
  );
  return { pixel: spreadOf(pixels), row: spreadOf(rowMeans), column: spreadOf(columnMeans), whole: 0 };
}

/** Without those that are not 0 in `defects`. A filtered copy would take several times the image's memory. */
export function meanOf(values: Float64Array, defects?: Uint8Array | null): number {
  let [sum, count] = [0, 0];
  for (let index = 0; index < values.length; index++) {
    if (defects?.[index]) continue;
    sum += values[index]!;
    count++;
  }
  return sum / count;
}

function spreadOf(values: Float64Array): number {
  const mean = meanOf(values);
  return meanOf(values.map((value) => (value - mean) ** 2));
}
