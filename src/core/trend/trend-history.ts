import { type Buckets, emptyBuckets, extremesOf, firstBuckets, joinExtremes, joinSpans } from "./buckets";
import type { Extent } from "./common-origins";

export interface TrendSample {
  timeMs: number;
  index: number;
  /** Frames are missing before it, so no line leads to it. */
  afterGap: boolean;
}

export interface TrendQuery {
  channels: string[];
  fromMs?: number;
  toMs?: number;
  /** About the most buckets to give. */
  bins: number;
}

/** A ring of buckets. */
interface Tier extends Buckets {
  oldest: number;
  length: number;
}

const BUCKETS_PER_TIER = 4096;
const JOINED = 4;
/** With the two above: 358 million frames, or 69 days at 60 Hz, in under 300 kB a channel. */
const MAX_TIERS = 9;

const slotOf = (tier: Tier, place: number): number => (tier.oldest + place) % tier.frames.length;

/**
 * Every channel of every frame, in bounded memory. The newest frames are kept one by one. As they age they pass through
 * tiers, each four times as coarse as the last, which keep their lowest and highest values.
 */
export class TrendHistory {
  readonly #tiers: Tier[] = [];
  readonly #singleFrames: number;

  constructor(singleFrames = BUCKETS_PER_TIER) {
    this.#singleFrames = Math.max(singleFrames, JOINED);
  }

  /** The times of the first and the last frame. */
  get extent(): Extent | undefined {
    const [newest, oldest] = [this.#tiers[0], this.#tiers.at(-1)];
    if (!newest || !oldest) return undefined;
    return { firstMs: oldest.startMs[oldest.oldest]!, lastMs: newest.endMs[slotOf(newest, newest.length - 1)]! };
  }

  add(sample: TrendSample, channels: readonly string[], valueOn: (channel: string) => number | null): void {
    // Searching needs the times in order, which a file's need not be.
    const timeMs = Math.max(sample.timeMs, this.extent?.lastMs ?? Number.NEGATIVE_INFINITY);
    const slot = this.#newSlot(0);
    const tier = this.#tiers[0]!;
    tier.startMs[slot] = timeMs;
    tier.endMs[slot] = timeMs;
    tier.index[slot] = sample.index;
    tier.frames[slot] = 1;
    tier.afterGap[slot] = Number(sample.afterGap);
    for (const channel of channels)
      extremesOf(tier, channel).fill(valueOn(channel) ?? Number.NaN, 2 * slot, 2 * slot + 2);
  }

  forget(channel: string): void {
    for (const tier of this.#tiers) delete tier.extremes[channel];
  }

  /** Includes a bucket on either side of the span, so that lines run to its edges. */
  read({ channels, fromMs = -Infinity, toMs = Infinity, bins }: TrendQuery): Buckets {
    const { firstMs = 0, lastMs = 0 } = this.extent ?? {};
    const runs = this.#tiers.toReversed().map((tier) => {
      const first = Math.max(countBefore(tier, tier.endMs, fromMs) - 1, 0);
      return { tier, first, end: Math.min(countBefore(tier, tier.startMs, toMs) + 1, tier.length) };
    });
    const total = runs.reduce((sum, { first, end }) => sum + Math.max(end - first, 0), 0);
    // Bins lie on a fixed grid, so that a moving plot does not shimmer.
    const spanMs = Math.max(Math.min(toMs, lastMs) - Math.max(fromMs, firstMs), 1);
    const binMs = total <= bins ? 0 : 2 ** Math.ceil(Math.log2(spanMs / bins));
    const result = emptyBuckets(total);
    for (const channel of channels) extremesOf(result, channel);
    let length = 0;
    let lastBin = Number.NaN;
    for (const [order, { tier, first, end }] of runs.entries()) {
      const [older, newer] = [runs[order - 1]?.tier, runs[order + 1]?.tier];
      if (newer && newer.endMs[newer.oldest]! < fromMs) continue;
      if (older && older.startMs[slotOf(older, older.length - 1)]! >= toMs) break;
      const targets = new Uint32Array(Math.max(end - first, 0));
      for (let place = first; place < end; place++) {
        const slot = slotOf(tier, place);
        const bin = binMs > 0 ? Math.floor(tier.startMs[slot]! / binMs) : Number.NaN;
        if (bin !== lastBin) length++;
        lastBin = bin;
        targets[place - first] = length - 1;
        joinSpans(result, length - 1, tier, slot);
      }
      for (const channel of channels.filter((each) => Object.hasOwn(tier.extremes, each))) {
        const [target, source] = [result.extremes[channel]!, tier.extremes[channel]!];
        for (let at = 0; at < targets.length; at++)
          joinExtremes(target, targets[at]!, source, slotOf(tier, first + at));
      }
    }
    return firstBuckets(result, length);
  }

  /** An empty bucket at the tier's newer end. */
  #newSlot(level: number): number {
    this.#tiers[level] ??= {
      ...emptyBuckets(level === 0 ? this.#singleFrames : BUCKETS_PER_TIER),
      oldest: 0,
      length: 0,
    };
    const tier = this.#tiers[level];
    if (tier.length === tier.frames.length) this.#age(tier, level);
    const slot = slotOf(tier, tier.length++);
    tier.frames[slot] = 0;
    for (const channel in tier.extremes) tier.extremes[channel]!.fill(Number.NaN, 2 * slot, 2 * slot + 2);
    return slot;
  }

  #age(tier: Tier, level: number): void {
    // No bucket reaches across a gap, where its values would be drawn at a time that had none.
    let count = 1;
    while (count < JOINED && !tier.afterGap[slotOf(tier, count)]) count++;
    if (level + 1 < MAX_TIERS) {
      const to = this.#newSlot(level + 1);
      const coarser = this.#tiers[level + 1]!;
      for (let place = 0; place < count; place++) {
        const from = slotOf(tier, place);
        joinSpans(coarser, to, tier, from);
        for (const channel in tier.extremes)
          joinExtremes(extremesOf(coarser, channel), to, tier.extremes[channel]!, from);
      }
    }
    tier.oldest = slotOf(tier, count);
    tier.length -= count;
  }
}

function countBefore(tier: Tier, timesMs: Float64Array, limitMs: number): number {
  let [low, high] = [0, tier.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (timesMs[slotOf(tier, middle)]! < limitMs) low = middle + 1;
    else high = middle;
  }
  return low;
}
