import { ZERO_CELSIUS_K } from "../../../core/units";

/** kelvin = word * kelvinPerCount + offsetK. */
export interface Line {
  kelvinPerCount: number;
  offsetK: number;
}

export interface Scale {
  label: string;
  line: Line;
  /** Where low gain has a line of its own, in the upper part of the words. */
  lowGain?: Line & { firstWord: number };
}

/** The vendor's software takes 0 °C for 273.2 K. */
const VENDOR_ZERO_CELSIUS_K = 273.2;

function vendorLine(addend: number, perKelvin: number): Line {
  return { kelvinPerCount: 1 / perKelvin, offsetK: addend / perKelvin + ZERO_CELSIUS_K - VENDOR_ZERO_CELSIUS_K };
}

export const scaleNames = ["k10", "two-slope", "k16", "k64", "body"] as const;
export type ScaleName = (typeof scaleNames)[number];

/** The encodings of the module's relatives. Its own manual gives none. */
export const scales: Record<ScaleName, Scale> = {
  k10: { label: "0.1 K a count", line: vendorLine(0, 10) },
  "two-slope": {
    label: "1/30 K a count, or 1/15 K in low gain",
    line: vendorLine(7000, 30),
    lowGain: { ...vendorLine(-3300, 15), firstWord: 7301 },
  },
  k16: { label: "1/16 K a count", line: { kelvinPerCount: 1 / 16, offsetK: 0 } },
  k64: { label: "1/64 K a count", line: { kelvinPerCount: 1 / 64, offsetK: 0 } },
  body: { label: "0.01 K a count from 250 K", line: vendorLine(25_000, 100) },
};

export function wordOf(kelvin: number, { kelvinPerCount, offsetK }: Line): number {
  return (kelvin - offsetK) / kelvinPerCount;
}

export type GainRange = "high" | "low" | "auto";

/** The manual gives the whole range. The split is the MicroIII's. */
export const rangesK: Record<GainRange, { min: number; max: number }> = {
  high: { min: ZERO_CELSIUS_K - 20, max: ZERO_CELSIUS_K + 150 },
  low: { min: ZERO_CELSIUS_K, max: ZERO_CELSIUS_K + 550 },
  auto: { min: ZERO_CELSIUS_K - 20, max: ZERO_CELSIUS_K + 550 },
};
