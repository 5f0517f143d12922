import type { Conversion } from "../radiometry/conversion";
import { luminanceOf, mixHsv, mixRgb, packed, rgbOf, unpacked } from "./colour";
import { binnedShares } from "./equalise";
import type { Histogram } from "./histogram";
import { type Isotherm, limitsOf } from "./isotherm";
import { cumulativeCurve, linearCurve, shadeAt } from "./tone-curve";
import type { ValueRange } from "./view";

/** An isotherm on one frame. */
export interface IsothermBand extends ValueRange {
  id: string;
  /** Of the frame's pixels, from 0 to 1. */
  share: number;
  /** The colour of a value in the band, given the one that the palette has for it. Undefined keeps that. */
  recolour?(value: number, standard: number): number;
}

/** Even, so that the middle of a band is exactly the middle colour. */
const RAMP_STEPS = 512;
const EQUALISING_BINS = 1024;
const ramps = new WeakMap<Isotherm, Uint32Array>();

/** An open end takes its colour at that end of the `shown` range. */
export function isothermBand(
  isotherm: Isotherm,
  histogram: Histogram,
  conversion: Conversion,
  shown: ValueRange,
): IsothermBand {
  const limits = limitsOf(isotherm);
  const band = { id: isotherm.id, ...limits, share: shareWithin(limits, histogram, conversion) };
  if (isotherm.colouring === "standard") return band;
  if (isotherm.colouring === "single") {
    const colour = rgbOf(isotherm.colours[0]);
    const recolour = (_value: number, standard: number): number => {
      // Adding one amount to all three channels changes the luminance and keeps the chrominance.
      const lift = luminanceOf(unpacked(standard)) - luminanceOf(colour);
      return packed(colour[0] + lift, colour[1] + lift, colour[2] + lift);
    };
    return { ...band, recolour };
  }
  const range = {
    low: isotherm.kind === "below" ? Math.min(shown.low, limits.high) : limits.low,
    high: isotherm.kind === "above" ? Math.max(shown.high, limits.low) : limits.high,
  };
  const shares =
    isotherm.colouring === "nonLinear" &&
    range.low < range.high &&
    binnedShares(histogram, histogram.pixelsAt, conversion, range, EQUALISING_BINS);
  const curve = shares ? cumulativeCurve(range, shares) : linearCurve(range);
  const ramp = rampOf(isotherm);
  return { ...band, recolour: (value) => ramp[Math.round(shadeAt(curve, value) * RAMP_STEPS)]! };
}

function shareWithin({ low, high }: ValueRange, histogram: Histogram, { table }: Conversion): number {
  const { pixelsAt, lowest, highest, total } = histogram;
  let pixels = 0;
  for (let count = lowest; count <= highest; count++) {
    if (table[count]! >= low && table[count]! < high) pixels += pixelsAt[count]!;
  }
  return pixels / total;
}

function rampOf(isotherm: Isotherm): Uint32Array {
  const known = ramps.get(isotherm);
  if (known) return known;
  const [from, to] = [rgbOf(isotherm.colours[0]), rgbOf(isotherm.colours[1])];
  const mix = isotherm.colouring === "linearHsv" ? mixHsv : mixRgb;
  const ramp = Uint32Array.from({ length: RAMP_STEPS + 1 }, (_, step) => packed(...mix(from, to, step / RAMP_STEPS)));
  ramps.set(isotherm, ramp);
  return ramp;
}
