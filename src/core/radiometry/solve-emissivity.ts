import type { RadiometricCalibration } from "./calibration";
import { type Parameters, parameterRanges } from "./parameters";
import { signalOf } from "./planck";
import { responseOf } from "./response";

export type SolvedEmissivity = { emissivity: number; caution?: string } | { problem: string };

/** So near the reflected temperature, every emissivity gives much the same reading. */
const MIN_CONTRAST_K = 2;
const GOOD_CONTRAST_K = 20;
/** Noise can put a black body this far above 1. */
const NOISE_MARGIN = 0.01;

/** The emissivity with which a surface that reads `readingK` under these parameters would read `knownK`. */
export function solveEmissivity(
  calibration: RadiometricCalibration,
  { emissivity: assumed, reflectedK }: Parameters,
  readingK: number,
  knownK: number,
): SolvedEmissivity {
  const contrastK = Math.abs(knownK - reflectedK);
  if (contrastK < MIN_CONTRAST_K) {
    return { problem: "The surface is as warm as what it mirrors, so any emissivity fits. Warm it by 20 K or more." };
  }
  const { curve } = responseOf(calibration);
  const aboveReflected = (kelvin: number): number => signalOf(kelvin, curve) - signalOf(reflectedK, curve);
  const emissivity = (assumed * aboveReflected(readingK)) / aboveReflected(knownK);
  const { min, max } = parameterRanges.emissivity;
  if (!(emissivity >= min && emissivity <= max + NOISE_MARGIN)) {
    return {
      problem: `No emissivity from ${min} to ${max} gives that temperature. Check it, and the reflected temperature.`,
    };
  }
  const caution = "The surface is within 20 K of what it mirrors, so the result is rough. Warm it further.";
  return { emissivity: Math.min(emissivity, max), ...(contrastK < GOOD_CONTRAST_K && { caution }) };
}
