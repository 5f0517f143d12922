/** More values than this would change a quantile by less than it is used for, and hold up a live source. */
const MAX_VALUES = 20_000;
/** Steps of this share of the length spread evenly, and fall into step with no row or column. */
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/** The value that `share` of them lie below. Exact for a short list, and from an even sample of a long one. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const { length } = values;
  const sample =
    length <= MAX_VALUES
      ? Float64Array.from(values)
      : new Float64Array(MAX_VALUES).map((_, step) => values[Math.floor(((step * GOLDEN_SHARE) % 1) * length)]!);
  return sample.sort()[Math.round(share * (sample.length - 1))]!;
}

/** The median of the absolute values of a normal variable is this many deviations. */
const MEDIAN_DEVIATIONS = 0.6745;

/** The deviation of values that scatter about zero, which outliers do not disturb. */
export function robustDeviation(values: Float32Array | Float64Array): number {
  return quantile(values.map(Math.abs), 0.5) / MEDIAN_DEVIATIONS;
}
