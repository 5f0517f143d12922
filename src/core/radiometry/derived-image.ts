import type { Quantity } from "../value-unit";
import { type DerivedCalibration, NO_VALUE_COUNT } from "./calibration";

export interface DerivedImage {
  counts: Uint16Array;
  calibration: DerivedCalibration;
}

/** The two lowest counts and the highest are kept for pixels without a value, and for those out of range. */
const FIRST_COUNT = NO_VALUE_COUNT + 2;
const USABLE_STEPS = 65532;
const FINEST_STEP = 1e-9;

/**
 * Values of a derived quantity as a frame's counts and calibration, on the finest round step that spans them. A pixel
 * that is NaN has no value. Nor has an infinite one, unless the caller marks pixels that are out of range that way.
 */
export function derivedImage(
  values: ArrayLike<number>,
  quantity: Quantity,
  infinite: "without-value" | "out-of-range" = "without-value",
): DerivedImage {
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
  const offset = (Math.round(low / perCount) - FIRST_COUNT) * perCount;
  const max = Math.round((high - offset) / perCount);
  const counts = new Uint16Array(values.length);
  let hasNoValueCount = false;
  let outOfRange = false;
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    if (Number.isFinite(value)) counts[index] = Math.round((value - offset) / perCount);
    else if (infinite === "out-of-range" && !Number.isNaN(value)) {
      counts[index] = value > 0 ? max + 1 : FIRST_COUNT - 1;
      outOfRange = true;
    } else {
      counts[index] = NO_VALUE_COUNT;
      hasNoValueCount = true;
    }
  }
  const calibration: DerivedCalibration = {
    kind: "derived",
    ...quantity,
    perCount,
    offset,
    ...(outOfRange && { validCounts: { min: FIRST_COUNT, max } }),
    ...(hasNoValueCount && { hasNoValueCount }),
  };
  return { counts, calibration };
}

/** The smallest of 1, 2 or 5 times a power of ten that is no less than `step`. */
export function roundStepAbove(step: number): number {
  const power = Math.floor(Math.log10(step));
  return [1, 2, 5, 10].map((multiple) => Number(`${multiple}e${power}`)).find((round) => round >= step)!;
}
