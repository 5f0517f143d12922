import { COUNT_LEVELS, type Conversion } from "../radiometry/conversion";
import type { ValueUnit } from "../value-unit";
import type { ValueRange, View } from "./view";

/** The share of pixels ignored at each end, so that a dead pixel does not flatten the picture. */
const TAIL = 0.0005;
/** Narrower than this, the picture would be only noise. */
const NARROWEST: Partial<Record<ValueUnit, number>> = { K: 1, counts: 16 };
/** A derived quantity has no typical noise, so its range only has to be more than nothing. */
const NARROWEST_DERIVED = 0.004;

const histogram = new Uint32Array(COUNT_LEVELS);

export function autoRange(counts: Uint16Array, { table, unit }: Conversion): ValueRange {
  histogram.fill(0);
  for (let index = 0; index < counts.length; index++) histogram[counts[index]!]!++;
  const ignored = Math.floor(counts.length * TAIL);
  let lowCount = 0;
  for (let seen = histogram[0]!; seen <= ignored; seen += histogram[lowCount]!) lowCount++;
  let highCount = COUNT_LEVELS - 1;
  for (let seen = histogram[highCount]!; seen <= ignored; seen += histogram[highCount]!) highCount--;
  const low = table[lowCount]!;
  const high = table[highCount]!;
  const widening = Math.max((NARROWEST[unit] ?? NARROWEST_DERIVED) - (high - low), 0) / 2;
  return { low: low - widening, high: high + widening };
}

/** The range that a view shows a frame with. */
export function displayRange(counts: Uint16Array, conversion: Conversion, { range }: View): ValueRange {
  return range?.unit === conversion.unit ? { low: range.low, high: range.high } : autoRange(counts, conversion);
}
