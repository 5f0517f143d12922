import type { Frame } from "../frame";
import { isRadiometric } from "../radiometry/calibration";
import { withOverrides } from "../radiometry/parameters";
import { accuracyAt, type Uncertainty, uncertaintyOf } from "../radiometry/uncertainty";
import type { SourceInfo } from "../source";
import type { Workspace } from "../workspace";
import { boundSign } from "./bound-sign";
import { channelValue, type Statistic } from "./channels";
import { type Readings, regionParameters } from "./readings";

export interface Measurement extends Pick<Workspace, "regions" | "differences" | "parameters" | "tolerances"> {
  frame: Pick<Frame, "calibration" | "status">;
  readings: Readings;
  accuracy: SourceInfo["accuracy"];
}

/** Null for a channel that has no value, is not a temperature, or is only a bound. */
export function channelUncertainty(id: string, measurement: Measurement): Uncertainty | null {
  const { frame, readings, tolerances } = measurement;
  const { calibration } = frame;
  const value = channelValue(id, readings);
  if (value === null || !isRadiometric(calibration)) return null;
  const [scope, key = "", last] = id.split(".");
  if (scope === "difference") return differenceUncertainty(key, measurement);

  const figures = scope === "frame" ? readings.frame : readings.regions[key]!;
  if (boundSign(figures, (last ?? key) as Statistic)) return null;
  const region = scope === "region" ? measurement.regions.find((each) => each.id === key) : undefined;
  const overrides = region ? regionParameters(region, measurement.parameters) : measurement.parameters;
  const parameters = withOverrides(calibration.parameters, overrides);
  const accuracy = accuracyAt(measurement.accuracy, frame.status.lowGain);
  return uncertaintyOf(value, { calibration, parameters, tolerances, accuracy });
}

/** As of two independent readings, since no manual says how much of its error is common to all pixels. */
function differenceUncertainty(id: string, measurement: Measurement): Uncertainty | null {
  const difference = measurement.differences.find((each) => each.id === id);
  const absolute = { ...measurement, differences: [] };
  const one = difference && channelUncertainty(difference.of, absolute);
  const other = difference && channelUncertainty(difference.minus, absolute);
  if (!one || !other) return null;
  return {
    cameraK: one.cameraK === null || other.cameraK === null ? null : Math.hypot(one.cameraK, other.cameraK),
    emissivityK: Math.hypot(one.emissivityK, other.emissivityK),
    reflectedK: Math.hypot(one.reflectedK, other.reflectedK),
    totalK: Math.hypot(one.totalK, other.totalK),
  };
}
