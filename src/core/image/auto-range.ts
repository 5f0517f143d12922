import type { Conversion } from "../radiometry/conversion";
import type { ValueUnit } from "../value-unit";
import type { Contrast } from "./contrast";
import type { Histogram } from "./histogram";
import { PALETTE_STEPS } from "./palettes";
import type { ValueRange } from "./view";

/** A derived quantity has no typical noise, so its step follows its range, down to this much of a range. */
const NARROWEST_DERIVED = 0.004;

/** The step of value that gain is counted in. For temperatures it is about what a good sensor resolves. */
export function gainStep(unit: ValueUnit, span: number): number {
  if (unit === "K") return 1 / 64;
  return unit === "counts" ? 1 : Math.max(span / 1024, NARROWEST_DERIVED / 64);
}

/** The range of the pixels without their tails, widened until the gain is within its limit. */
export function autoRange(
  histogram: Histogram,
  { table, unit, minValidCount, maxValidCount }: Conversion,
  { tailPercent, maxGain }: Contrast,
  aroundZero = false,
): ValueRange {
  // Pixels beyond the camera's range have colours of their own.
  const within = (tail: number): [number, number] => histogram.withoutTails(tail, minValidCount, maxValidCount);
  const trimmed = within(tailPercent / 100);
  // In a map of a few marked pixels, such as defects, the tails are all there is to see.
  const [lowCount, highCount] = unit === "ratio" && trimmed[0] === trimmed[1] ? within(0) : trimmed;
  const reach = Math.max(-table[lowCount]!, table[highCount]!);
  const [low, high] = aroundZero ? [-reach, reach] : [table[lowCount]!, table[highCount]!];
  const narrowest = (PALETTE_STEPS / maxGain) * gainStep(unit, high - low);
  const widening = Math.max(narrowest - (high - low), 0) / 2;
  return { low: low - widening, high: high + widening };
}
