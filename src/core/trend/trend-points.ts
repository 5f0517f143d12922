import type { Buckets } from "./buckets";

/** One channel as a line: a point for a single frame, both extremes for more, and NaN at each gap. */
export function trendPoints(
  { startMs, endMs, frames, afterGap, extremes }: Buckets,
  channel: string,
  xOf: (timeMs: number) => number,
  yOf: (value: number) => number,
): { x: number[]; y: number[] } {
  const pairs = extremes[channel];
  const points = { x: [] as number[], y: [] as number[] };
  const add = (timeMs: number, y: number): void => {
    points.x.push(xOf(timeMs));
    points.y.push(y);
  };
  for (let at = 0; pairs && at < frames.length; at++) {
    if (at > 0 && afterGap[at]) add(startMs[at]!, Number.NaN);
    add(startMs[at]!, yOf(pairs[2 * at]!));
    if (frames[at]! > 1) add(endMs[at]!, yOf(pairs[2 * at + 1]!));
  }
  return points;
}
