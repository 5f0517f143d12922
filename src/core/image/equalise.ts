import type { Conversion } from "../radiometry/conversion";
import { gainStep } from "./auto-range";
import type { Contrast } from "./contrast";
import type { Histogram } from "./histogram";
import { PALETTE_STEPS } from "./palettes";
import { cumulativeCurve, linearCurve, type ToneCurve } from "./tone-curve";
import type { ValueRange } from "./view";

const MOST_BINS = 4096;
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
  const bins = Math.min(Math.floor(span / Math.max(step, countStep(histogram, conversion))), MOST_BINS);
  const weights = bins > 1 && binnedShares(histogram, histogram.pixelsAt, conversion, range, bins);
  if (!weights) return linearCurve(range);
  const details = detailAt && binnedShares(histogram, detailAt, conversion, range, bins);

  let total = 0;
  for (let bin = 0; bin < bins; bin++) {
    const share = details ? weights[bin]! * (1 - DETAIL_SHARE) + details[bin]! * DETAIL_SHARE : weights[bin]!;
    weights[bin] = share > 0 ? Math.min(share, contrast.plateauPercent / 100) + contrast.floorPercent / 100 : 0;
    total += weights[bin]!;
  }
  const linear = contrast.linearPercent / 100;
  for (let bin = 0; bin < bins; bin++) weights[bin] = (weights[bin]! / total) * (1 - linear) + linear / bins;
  limitSlope(weights, Math.max((contrast.maxGain / PALETTE_STEPS) * (span / bins / step), 1 / bins));
  return cumulativeCurve(range, weights);
}

/** Each of some equal bins' share of the amounts within a range. Undefined where there are none. */
export function binnedShares(
  { lowest, highest }: Histogram,
  amountAt: Uint32Array,
  { table }: Conversion,
  { low, high }: ValueRange,
  bins: number,
): Float64Array | undefined {
  const shares = new Float64Array(bins);
  const binsPerUnit = bins / (high - low);
  let total = 0;
  for (let count = lowest; count <= highest; count++) {
    const amount = amountAt[count]!;
    if (amount === 0 || table[count]! < low || table[count]! > high) continue;
    shares[Math.min(((table[count]! - low) * binsPerUnit) | 0, bins - 1)]! += amount;
    total += amount;
  }
  if (total === 0) return undefined;
  for (let bin = 0; bin < bins; bin++) shares[bin]! /= total;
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
    for (let bin = 0; bin < shares.length; bin++) if (shares[bin]! < most) shares[bin]! += excess / open;
  }
}
