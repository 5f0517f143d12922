import type { Frame } from "../frame";
import type { Figures } from "./figures";

/** Why a frame's values should not be taken at face value. */
export function frameWarnings(
  { calibration, status, filtered, caution }: Frame,
  { underRange, overRange, withoutValue }: Figures,
): string[] {
  const pixelsAre = (count: number): string => (count === 1 ? "1 pixel is" : `${count} pixels are`);
  const ofScale =
    calibration.kind === "none" ? `Values are counts, not temperatures. ${calibration.reason}` : calibration.assumed;
  return [
    ofScale,
    caution && !ofScale?.includes(caution) && caution,
    filtered && `Filters have changed these values: ${filtered.join("; ")}.`,
    status.ffcRunning && "This frame was taken during a flat-field correction, so its values are not reliable.",
    underRange > 0 && `${pixelsAre(underRange)} below the measuring range.`,
    overRange > 0 && `${pixelsAre(overRange)} above the measuring range.`,
    withoutValue > 0 && `${pixelsAre(withoutValue)} without a value, and left out of every figure.`,
  ].filter((warning) => typeof warning === "string");
}
