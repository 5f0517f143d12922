import { type Calibration, NO_VALUE_COUNT } from "../radiometry/calibration";

/** Outside these a pixel is saturated, or has no value. Bare counts clip at the ends of their word, which is 14 bits in a Lepton. */
export function validCountsOf(own: Calibration, model: string | undefined): { min: number; max: number } {
  if (own.kind === "none") return { min: 1, max: model?.startsWith("Lepton") ? 0x3ffe : 0xfffe };
  const { min, max } = own.validCounts ?? { min: 0, max: 0xffff };
  return { min: own.hasNoValueCount ? Math.max(min, NO_VALUE_COUNT + 1) : min, max };
}
