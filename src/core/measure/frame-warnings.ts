import type { Frame } from "../frame";
import type { NoCalibration } from "../radiometry/calibration";
import type { Figures } from "./figures";

// A frame's validity gives these two as well, and they are listed once only because the text is the same.
export const DURING_FFC_WARNING =
  "This frame was taken during a flat-field correction, so its values are not reliable.";

export function countsWarning({ reason }: NoCalibration): string {
  return `Values are counts, not temperatures. ${reason}`;
}

/** Why a frame's values should not be taken at face value. */
export function frameWarnings(
  { calibration, status, filtered, caution }: Frame,
  { underRange, overRange, withoutValue }: Figures,
): string[] {
  const pixelsAre = (count: number): string => (count === 1 ? "1 pixel is" : `${count} pixels are`);
  const ofScale = calibration.kind === "none" ? countsWarning(calibration) : calibration.assumed;
  return [
    ofScale,
    caution && !ofScale?.includes(caution) && caution,
    filtered && `Filters have changed these values: ${filtered.join("; ")}.`,
    status.ffcRunning && DURING_FFC_WARNING,
    underRange > 0 && `${pixelsAre(underRange)} below the measuring range.`,
    overRange > 0 && `${pixelsAre(overRange)} above the measuring range.`,
    withoutValue > 0 && `${pixelsAre(withoutValue)} without a value, and left out of every figure.`,
  ].filter((warning) => typeof warning === "string");
}
