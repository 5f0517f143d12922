import type { Quantity } from "../value-unit";
import type { DerivedCalibration } from "./calibration";

export interface DerivedImage {
  counts: Uint16Array;
  calibration: DerivedCalibration;
}

/** The lowest and highest count are kept for pixels that have no value. */
const USABLE_STEPS = 65533;
const FINEST_STEP = 1e-9;

/**
 * Values of a derived quantity as a frame's counts and calibration, on the finest round step that spans them. A pixel
 * that is NaN or infinite takes the nearest end of the range, NaN the lower, and is marked as out of range.
 */
export function derivedImage(values: ArrayLike<number>, quantity: Quantity): DerivedImage {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    if (!Number.isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  if (low > high) low = high = 0;
  const perCount = roundStepAbove(Math.max((high - low) / (USABLE_STEPS - 1), FINEST_STEP));
  const offset = (Math.round(low / perCount) - 1) * perCount;
  const max = Math.round((high - offset) / perCount);
  const counts = new Uint16Array(values.length);
  let missing = false;
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    if (Number.isFinite(value)) counts[index] = Math.round((value - offset) / perCount);
    else {
      counts[index] = value > 0 ? max + 1 : 0;
      missing = true;
    }
  }
  const calibration: DerivedCalibration = { kind: "derived", ...quantity, perCount, offset };
  return { counts, calibration: missing ? { ...calibration, validCounts: { min: 1, max } } : calibration };
}

/** The smallest of 1, 2 or 5 times a power of ten that is no less than `step`. */
export function roundStepAbove(step: number): number {
  const power = Math.floor(Math.log10(step));
  return [1, 2, 5, 10].map((multiple) => Number(`${multiple}e${power}`)).find((round) => round >= step)!;
}
