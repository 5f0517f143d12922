import type { ValueUnit } from "../value-unit";
import type { ValueRange } from "./view";

export const MAX_ISOTHERMS = 5;

export const isothermKinds = ["above", "below", "interval"] as const;
export const colourings = ["standard", "linearRgb", "linearHsv", "nonLinear", "single"] as const;
export type Colouring = (typeof colourings)[number];

/** A band of values that is coloured apart. "above" uses only `low`, and "below" only `high`. */
export interface Isotherm extends ValueRange {
  id: string;
  kind: (typeof isothermKinds)[number];
  /** It shows only on frames whose values are in this unit. */
  unit: ValueUnit;
  colouring: Colouring;
  /** As "#rrggbb", at the band's lower and upper end. A single colour is the first. */
  colours: [string, string];
  shown: boolean;
}

/** A value is in the band from `low` up to, but not at, `high`, so that bands which meet share no pixel. */
export function limitsOf({ kind, low, high }: Isotherm): ValueRange {
  // Values are 32-bit, and a pixel at exactly 30 °C must not fall just short of a limit of 30 °C.
  return {
    low: kind === "below" ? Number.NEGATIVE_INFINITY : Math.fround(low),
    high: kind === "above" ? Number.POSITIVE_INFINITY : Math.fround(high),
  };
}

/** With one limit at `value`. The other gives way, so that they stay `gap` apart. */
export function withLimit(band: Isotherm, end: "low" | "high", value: number, gap: number): Isotherm {
  return end === "low"
    ? { ...band, low: value, high: Math.max(band.high, value + gap) }
    : { ...band, high: value, low: Math.min(band.low, value - gap) };
}

/** Between "above" and "below" the one limit stays where it is, and the unused one keeps its distance. */
export function withKind(band: Isotherm, kind: Isotherm["kind"]): Isotherm {
  const width = band.high - band.low;
  if (band.kind === "above" && kind === "below") return { ...band, kind, low: band.low - width, high: band.low };
  if (band.kind === "below" && kind === "above") return { ...band, kind, low: band.high, high: band.high + width };
  return { ...band, kind };
}
