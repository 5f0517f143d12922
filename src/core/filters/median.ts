/** Sorts `values` in place. */
export function median(values: Float32Array): number {
  const middle = values.sort().length >> 1;
  return values.length % 2 ? values[middle]! : (values[middle - 1]! + values[middle]!) / 2;
}

/** The standard deviation of normal noise about zero, from its sizes, untroubled by a minority of outliers. */
export function robustDeviation(sizes: Float32Array): number {
  return sizes.length > 0 ? median(sizes) / 0.6745 : 0;
}
