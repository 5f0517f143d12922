import type { ValueFormat } from "../../core/value-format";
import type { NumberRules } from "../ui/number-text";
import type { ShownRange } from "./shown-scale";

const LARGEST_TYPED = 100_000;

/** A limit beyond the other one takes that along. A `signed` range stays even about zero, its neutral colour. */
export function withRangeLimit(range: ShownRange, end: "low" | "high", value: number, signed: boolean): ShownRange {
  if (signed) return value === 0 ? range : { ...range, low: -Math.abs(value), high: Math.abs(value) };
  const span = range.high - range.low;
  return end === "low"
    ? { ...range, low: value, high: range.high > value ? range.high : value + span }
    : { ...range, high: value, low: range.low < value ? range.low : Math.max(value - span, lowestOf(range.unit)) };
}

/** Nothing lies below absolute zero, or below no counts. */
export function lowestOf(unit: ShownRange["unit"]): number {
  return unit === "K" || unit === "counts" ? 0 : -Infinity;
}

/** What a field for a value of the image takes. `room` is left above the lowest, in the user's unit. */
export function valueRules(unit: ShownRange["unit"], format: ValueFormat, room = 0): NumberRules {
  return {
    decimals: format.decimals,
    unit: format.symbol,
    degrees: unit === "K" ? "absolute" : unit === "deltaK" ? "difference" : undefined,
    min: Math.max(format.toUser(lowestOf(unit)) + room, -LARGEST_TYPED),
    max: LARGEST_TYPED,
  };
}
