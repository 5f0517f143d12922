import { InputError } from "../../../core/errors";
import { type LinearCalibration, linearCalibration, NO_VALUE_COUNT } from "../../../core/radiometry/calibration";
import { ZERO_CELSIUS_K } from "../../../core/units";

export interface Quantised {
  counts: Uint16Array;
  calibration: LinearCalibration;
}

/** Round steps from a round start keep decimal data exact, and let a sequence's frames share one calibration. */
const STEPS_K = [0.001, 0.002, 0.005, 0.01];
const START_EVERY_STEPS = 2000;
/** The lowest count is kept for pixels that have no value, and the highest is spare. */
const USABLE_STEPS = 65533;
export const PROMISED_ERROR_K = 0.01;
/** Programs mark a pixel without a value by NaN, or by a number such as -9999 or 3.4e38. */
const HOTTEST_K = 100_000;

/** Temperatures as 16-bit counts, as finely as their spread allows. `validK` bounds those that were in range. */
export function quantise(kelvin: Float64Array, validK?: { min: number; max: number }): Quantised {
  let lowK = Number.POSITIVE_INFINITY;
  let highK = Number.NEGATIVE_INFINITY;
  let missing = 0;
  for (let index = 0; index < kelvin.length; index++) {
    const value = kelvin[index]!;
    if (!isTemperature(value)) missing++;
    else {
      if (value < lowK) lowK = value;
      if (value > highK) highK = value;
    }
  }
  if (missing === kelvin.length) throw new InputError("None of its values is a possible temperature. Check its unit.");

  const { stepK, offsetK } = gridFor(lowK, highK);
  const countOf = (value: number): number => Math.round((value - offsetK) / stepK);
  const min = countOf(lowK);
  const max = countOf(highK);
  const counts = new Uint16Array(kelvin.length);
  for (let index = 0; index < kelvin.length; index++) {
    const value = kelvin[index]!;
    counts[index] = isTemperature(value) ? countOf(value) : NO_VALUE_COUNT;
  }

  const calibration = linearCalibration(stepK, { offsetK, ...(missing > 0 && { hasNoValueCount: true }) });
  if (validK) {
    calibration.validCounts = {
      min: validK.min > lowK ? Math.min(countOf(validK.min), max + 1) : min,
      max: validK.max < highK ? Math.max(countOf(validK.max), min - 1) : max,
    };
  }
  if (stepK / 2 > PROMISED_ERROR_K) {
    calibration.assumed = `The values span ${Math.round(highK - lowK)} K, so 16 bits hold them only to ±${(stepK / 2).toFixed(3)} K.`;
  }
  return { counts, calibration };
}

function isTemperature(kelvin: number): boolean {
  // Absolute zero in 32-bit degrees Celsius can round to just below it.
  return kelvin > -0.001 && kelvin <= HOTTEST_K;
}

function gridFor(lowK: number, highK: number): { stepK: number; offsetK: number } {
  for (const stepK of STEPS_K) {
    for (const every of [START_EVERY_STEPS, 1]) {
      const startK = Math.floor((lowK - ZERO_CELSIUS_K) / stepK / every) * every * stepK + ZERO_CELSIUS_K;
      if ((highK - startK) / stepK <= USABLE_STEPS) return { stepK, offsetK: startK - stepK };
    }
  }
  const stepK = (highK - lowK) / USABLE_STEPS;
  return { stepK, offsetK: lowK - stepK };
}
