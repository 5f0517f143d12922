/** In one answer, and so in an export. */
export const MAX_BINS = 50_000;

/** Runs of frames in order of time, each reduced to the extremes of every channel. */
export interface Buckets {
  /** The times of each bucket's first and last frame. */
  startMs: Float64Array;
  endMs: Float64Array;
  /** Of its first frame: the place in a file, or a camera's sequence number. */
  index: Float64Array;
  frames: Uint32Array;
  /** 1 where frames are missing before it. */
  afterGap: Uint8Array;
  /** By channel id, two a bucket: its lowest and highest value, the earlier first. NaN where it has none. */
  extremes: Record<string, Float32Array>;
}

export function emptyBuckets(length: number): Buckets {
  return {
    startMs: new Float64Array(length),
    endMs: new Float64Array(length),
    index: new Float64Array(length),
    frames: new Uint32Array(length),
    afterGap: new Uint8Array(length),
    extremes: {},
  };
}

export function extremesOf(buckets: Buckets, channel: string): Float32Array {
  buckets.extremes[channel] ??= new Float32Array(2 * buckets.frames.length).fill(Number.NaN);
  return buckets.extremes[channel];
}

export function firstBuckets(all: Buckets, length: number): Buckets {
  const extremes = Object.entries(all.extremes).map(([channel, pairs]) => [channel, pairs.slice(0, 2 * length)]);
  return {
    startMs: all.startMs.slice(0, length),
    endMs: all.endMs.slice(0, length),
    index: all.index.slice(0, length),
    frames: all.frames.slice(0, length),
    afterGap: all.afterGap.slice(0, length),
    extremes: Object.fromEntries(extremes),
  };
}

/** Adds the span of bucket `from` to that of bucket `to`, which is empty or earlier. */
export function joinSpans(target: Buckets, to: number, source: Buckets, from: number): void {
  if (target.frames[to] === 0) {
    target.startMs[to] = source.startMs[from]!;
    target.index[to] = source.index[from]!;
    target.afterGap[to] = source.afterGap[from]!;
  }
  target.endMs[to] = source.endMs[from]!;
  target.frames[to]! += source.frames[from]!;
}

/** The same for one channel's values. */
export function joinExtremes(target: Float32Array, to: number, source: Float32Array, from: number): void {
  addValue(target, 2 * to, source[2 * from]!);
  addValue(target, 2 * to, source[2 * from + 1]!);
}

function addValue(pairs: Float32Array, at: number, value: number): void {
  const earlier = pairs[at]!;
  const later = pairs[at + 1]!;
  if (Number.isNaN(earlier)) pairs[at] = value;
  else if (value > earlier && value > later) pairs[at] = Math.min(earlier, later);
  else if (value < earlier && value < later) pairs[at] = Math.max(earlier, later);
  else return;
  pairs[at + 1] = value;
}
