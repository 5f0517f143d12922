import { type LinearCalibration, linearCalibration } from "../../../../core/radiometry/calibration";
import { type Bits, fullScale } from "./format";
import { DK_PER_KELVIN } from "./models";

/** The temperatures, in decikelvin, that counts 0 and full scale stand for below 16 bits. */
export interface TemperatureWindow {
  minDk: number;
  maxDk: number;
  /** Whether some pixel fell outside it, where that is known. */
  overflow?: boolean;
}

/** Counts per decikelvin. Computed, since the number format of the camera's own factor is not documented. */
export function scaleFactor({ minDk, maxDk }: TemperatureWindow, bits: Bits): number {
  return fullScale(bits) / (maxDk - minDk);
}

export function windowCalibration(window: TemperatureWindow, bits: Bits): LinearCalibration {
  // An automatic window puts the coldest and hottest pixel on its ends, so those are suspect only on overflow.
  const margin = window.overflow === false ? 0 : 1;
  return linearCalibration(1 / scaleFactor(window, bits) / DK_PER_KELVIN, {
    offsetK: window.minDk / DK_PER_KELVIN,
    validCounts: { min: margin, max: fullScale(bits) - margin },
  });
}
