import type { Frame } from "../frame";
import { isRadiometric } from "../radiometry/calibration";
import { withOverrides } from "../radiometry/parameters";
import {
  accuracyAt,
  differenceUncertaintyOf,
  type Reading,
  type Uncertainty,
  uncertaintyOf,
} from "../radiometry/uncertainty";
import type { SourceInfo } from "../source";
import type { Workspace } from "../workspace";
import { boundSign } from "./bound-sign";
import { channelValue, type Statistic } from "./channels";
import { type Readings, regionParameters } from "./readings";
import type { Region } from "./region";

export interface Measurement extends Pick<Workspace, "regions" | "differences" | "parameters" | "tolerances"> {
  frame: Pick<Frame, "calibration" | "status">;
  readings: Readings;
  accuracy: SourceInfo["accuracy"];
}

/** Null for a channel that has no value, is not a temperature, or is only a bound. */
export function channelUncertainty(id: string, measurement: Measurement): Uncertainty | null {
  const [scope, key = ""] = id.split(".");
  if (scope === "difference") return differenceUncertainty(key, measurement);
  const reading = readingOf(id, measurement);
  return reading && uncertaintyOf(reading.kelvin, reading.input);
}

function differenceUncertainty(id: string, measurement: Measurement): Uncertainty | null {
  const difference = measurement.differences.find((each) => each.id === id);
  const one = difference && readingOf(difference.of, measurement);
  const other = difference && readingOf(difference.minus, measurement);
  if (!one || !other) return null;
  const sameRegion = one.region !== undefined && one.region === other.region;
  return differenceUncertaintyOf([one, other], {
    // Two places may be of different materials, even where they are given one emissivity.
    emissivity: sameRegion,
    reflectedK: sameRegion || (one.region?.reflectedK === undefined && other.region?.reflectedK === undefined),
  });
}

/** Of an absolute channel. */
function readingOf(id: string, measurement: Measurement): (Reading & { region?: Region }) | null {
  const { frame, readings, tolerances } = measurement;
  const { calibration } = frame;
  const [scope, key = "", last] = id.split(".");
  const kelvin = channelValue(id, readings);
  if (kelvin === null || (scope !== "frame" && scope !== "region") || !isRadiometric(calibration)) return null;

  const figures = scope === "frame" ? readings.frame : readings.regions[key]!;
  if (boundSign(figures, (last ?? key) as Statistic)) return null;
  const region = scope === "region" ? measurement.regions.find((each) => each.id === key) : undefined;
  const overrides = region ? regionParameters(region, measurement.parameters) : measurement.parameters;
  const parameters = withOverrides(calibration.parameters, overrides);
  const accuracy = accuracyAt(measurement.accuracy, frame.status.lowGain);
  return { kelvin, region, input: { calibration, parameters, tolerances, accuracy } };
}
