/** Sorts `values` in place, and gives the part that is not NaN. */
export function sortedNumbers(values: Float32Array): Float32Array {
  // NaN sorts last.
  let end = values.sort().length;
  while (end > 0 && Number.isNaN(values[end - 1])) end--;
  return end === values.length ? values : values.subarray(0, end);
}

/** Of those that are not NaN, and 0 where there are none. Sorts `values` in place. */
export function median(values: Float32Array): number {
  return medianOfSorted(sortedNumbers(values));
}

export function medianOfSorted(sorted: Float32Array): number {
  if (sorted.length === 0) return 0;
  const middle = sorted.length >> 1;
  return sorted.length % 2 ? sorted[middle]! : (sorted[middle - 1]! + sorted[middle]!) / 2;
}

/** The standard deviation of normal noise about zero, from its sizes, untroubled by a minority of outliers. */
export function robustDeviation(sizes: Float32Array): number {
  return median(sizes) / 0.6745;
}
