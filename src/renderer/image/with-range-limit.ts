import type { ShownRange } from "./shown-scale";

/** A limit beyond the other one takes that along. A `signed` range stays even about zero, its neutral colour. */
export function withRangeLimit(range: ShownRange, end: "low" | "high", value: number, signed: boolean): ShownRange {
  if (signed) return value === 0 ? range : { ...range, low: -Math.abs(value), high: Math.abs(value) };
  const span = range.high - range.low;
  return end === "low"
    ? { ...range, low: value, high: range.high > value ? range.high : value + span }
    : { ...range, high: value, low: range.low < value ? range.low : value - span };
}
