import { type Calibration, linearCalibration, userScaleCalibration } from "../../../../core/radiometry/calibration";
import { neutralParameters, type Parameters } from "../../../../core/radiometry/parameters";
import { KELVIN_PER_COUNT } from "../protocol/constants";

/** The calibration of a 16-bit frame, given its gain state where that is known. */
export type Scale = (lowGain: boolean | undefined) => Calibration;

const unknownGain: Calibration = {
  kind: "none",
  reason:
    "Without telemetry, a frame does not tell its gain state, and so its scale. Use the size with two more rows, or a fixed gain.",
};

export function tLinearScale(parameters: Parameters = neutralParameters): Scale {
  // The ends of the range are where the core clips.
  const rest = { parameters, validCounts: { min: 1, max: 0xfffe } };
  const high = linearCalibration(KELVIN_PER_COUNT.highGain, rest);
  const low = linearCalibration(KELVIN_PER_COUNT.lowGain, rest);
  return (lowGain) => (lowGain === undefined ? unknownGain : lowGain ? low : high);
}

/** For video that comes without the core's own word on what it holds. */
export function declaredScale(tLinear: boolean, kelvinPerCount: number | undefined): Scale {
  const given = userScaleCalibration(kelvinPerCount);
  if (tLinear) {
    const byGain = tLinearScale();
    return (lowGain) => (lowGain === undefined && kelvinPerCount !== undefined ? given : byGain(lowGain));
  }
  const reason =
    "Boson video does not tell whether it is T-linear. If it is, add the option tlinear, or give the kelvin per count (--scale).";
  const calibration = given.kind === "none" ? { ...given, reason } : given;
  return () => calibration;
}
