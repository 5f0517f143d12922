import type { Conversion } from "../radiometry/conversion";
import { gainStep } from "./auto-range";
import type { Contrast } from "./contrast";
import type { Histogram } from "./histogram";
import { PALETTE_STEPS } from "./palettes";
import { cumulativeCurve, linearCurve, type ToneCurve } from "./tone-curve";
import type { ValueRange } from "./view";

const MAX_BINS = 4096;
/** Of the weight, what goes by detail when weighting by information. The rest goes by pixels. */
const DETAIL_SHARE = 0.75;

/** Plateau equalisation within a range. `detailAt` weights by information: see `detailHistogram`. */
export function equalise(
  histogram: Histogram,
  conversion: Conversion,
  range: ValueRange,
  contrast: Contrast,
  detailAt?: Uint32Array,
): ToneCurve {
  const span = range.high - range.low;
  const step = gainStep(conversion.unit, span);
  const bins = Math.min(Math.floor(span / Math.max(step, countStep(histogram, conversion))), MAX_BINS);
  const weights = bins > 1 && binnedShares(histogram, histogram.pixelsAt, conversion, range, bins);
  if (!weights) return linearCurve(range);
  const details = detailAt && binnedShares(histogram, detailAt, conversion, range, bins);

  if (details) for (let bin = 0; bin < bins; bin++) weights[bin]! += (details[bin]! - weights[bin]!) * DETAIL_SHARE;
  const total = clip(weights, contrast.plateauPercent / 100, contrast.floorPercent / 100);
  const linear = contrast.linearPercent / 100;
  const [byWeight, evenly] = [(1 - linear) / total, linear / bins];
  for (let bin = 0; bin < bins; bin++) weights[bin] = weights[bin]! * byWeight + evenly;
  limitSlope(weights, Math.max((contrast.maxGain / PALETTE_STEPS) * (span / bins / step), 1 / bins));
  return cumulativeCurve(range, weights);
}

/** Applies the upper and lower clip limits, and gives the new total. */
function clip(shares: Float64Array, plateau: number, floor: number): number {
  let total = 0;
  for (let bin = 0; bin < shares.length; bin++) {
    const share = shares[bin]!;
    const clipped = share > plateau ? plateau + floor : share > 0 ? share + floor : 0;
    shares[bin] = clipped;
    total += clipped;
  }
  return total;
}

/** Each of some equal bins' share of the amounts within a range. Undefined where there are none. */
export function binnedShares(
  { lowest, highest }: Histogram,
  amountAt: Uint32Array,
  { table }: Conversion,
  { low, high }: ValueRange,
  bins: number,
): Float64Array | undefined {
  let [first, last] = [lowest, highest];
  while (first <= last && table[first]! < low) first++;
  while (first <= last && table[last]! > high) last--;
  // Values rise with the count, so each bin first takes a running total, which is quicker than adding to it.
  const shares = new Float64Array(bins);
  const binsPerUnit = bins / (high - low);
  let total = 0;
  for (let count = first; count <= last; count++) {
    total += amountAt[count]!;
    shares[Math.min(((table[count]! - low) * binsPerUnit) | 0, bins - 1)] = total;
  }
  if (total === 0) return undefined;
  const scale = 1 / total;
  for (let bin = 0, before = 0; bin < bins; bin++) {
    const upTo = shares[bin]!;
    if (upTo === 0) continue;
    shares[bin] = (upTo - before) * scale;
    before = upTo;
  }
  return shares;
}

/** Bins narrower than a count would be empty by turns. */
function countStep({ lowest, highest }: Histogram, { table }: Conversion): number {
  return (table[highest]! - table[lowest]!) / Math.max(highest - lowest, 1);
}

/** Cuts shares down to `most`, and spreads what it cuts evenly over the others, so that they still add up to 1. */
function limitSlope(shares: Float64Array, most: number): void {
  for (;;) {
    let excess = 0;
    let open = 0;
    for (let bin = 0; bin < shares.length; bin++) {
      if (shares[bin]! < most) open++;
      else {
        excess += shares[bin]! - most;
        shares[bin] = most;
      }
    }
    if (excess < 1e-9 || open === 0) return;
    const each = excess / open;
    for (let bin = 0; bin < shares.length; bin++) if (shares[bin]! < most) shares[bin]! += each;
  }
}
