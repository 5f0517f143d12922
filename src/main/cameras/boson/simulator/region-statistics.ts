export interface Extreme {
  row: number;
  column: number;
  value: number;
}

export interface RegionStatistics {
  pixels: number;
  mean: number;
  deviation: number;
  min: Extreme;
  max: Extreme;
  /** How many pixels lie beyond the limits that were given. */
  below: number;
  above: number;
}

/** `region` is first row, last row, first column, last column. */
export function regionStatistics(
  counts: Uint16Array,
  width: number,
  region: number[],
  low = 0,
  high = 0xffff,
): RegionStatistics {
  const [rowStart, rowStop, columnStart, columnStop] = region as [number, number, number, number];
  let minAt = rowStart * width + columnStart;
  let maxAt = minAt;
  let min = counts[minAt]!;
  let max = min;
  let sum = 0;
  let squares = 0;
  let below = 0;
  let above = 0;
  for (let row = rowStart; row <= rowStop; row++) {
    for (let at = row * width + columnStart, last = row * width + columnStop; at <= last; at++) {
      const count = counts[at]!;
      sum += count;
      squares += count * count;
      if (count < low) below++;
      if (count > high) above++;
      if (count < min) {
        min = count;
        minAt = at;
      } else if (count > max) {
        max = count;
        maxAt = at;
      }
    }
  }
  const pixels = (rowStop - rowStart + 1) * (columnStop - columnStart + 1);
  const mean = sum / pixels;
  const extreme = (at: number): Extreme => ({ row: Math.floor(at / width), column: at % width, value: counts[at]! });
  return {
    pixels,
    mean,
    deviation: Math.sqrt(Math.max(squares / pixels - mean ** 2, 0)),
    min: extreme(minAt),
    max: extreme(maxAt),
    below,
    above,
  };
}
