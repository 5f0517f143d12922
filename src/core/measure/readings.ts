import type { Frame } from "../frame";
import { conversionFor, converterFor } from "../radiometry/conversion";
import type { ParameterOverrides } from "../radiometry/parameters";
import type { ValueUnit } from "../value-unit";
import type { Workspace } from "../workspace";
import { auxiliaryValue } from "./auxiliary";
import { channelValue } from "./channels";
import type { Figures } from "./figures";
import { FrameMeter } from "./frame-meter";
import type { Difference, Region } from "./region";

/** Everything measured on one frame. */
export interface Readings {
  unit: ValueUnit;
  frame: Figures;
  /** By region id. Null for a region outside the frame. */
  regions: Record<string, Figures | null>;
  /** By difference id. Null where one of its readings is missing. */
  differences: Record<string, number | null>;
  /** By channel id, each in its own unit. Null where one did not come with the frame. Absent while none is chosen. */
  auxiliaries?: Record<string, number | null>;
}

type Measuring = Pick<Workspace, "regions" | "parameters"> & Partial<Pick<Workspace, "differences" | "auxiliaries">>;

export function takeReadings(
  frame: Frame,
  { regions, parameters, differences = [], auxiliaries = [] }: Measuring,
  meter = new FrameMeter(frame),
): Readings {
  const conversion = conversionFor(frame.calibration, parameters);
  const figuresOf = (region: Region): Figures | null => {
    const own = regionParameters(region, parameters);
    return meter.shape(own === parameters ? conversion : converterFor(frame.calibration, own), region.shape);
  };
  const absolute: Readings = {
    unit: conversion.unit,
    frame: meter.whole(conversion),
    regions: Object.fromEntries(regions.map((region) => [region.id, figuresOf(region)])),
    differences: {},
  };
  const subtract = ({ of, minus }: Difference): number | null => {
    const first = channelValue(of, absolute);
    const second = channelValue(minus, absolute);
    return first === null || second === null ? null : first - second;
  };
  return {
    ...absolute,
    differences: Object.fromEntries(differences.map((each) => [each.id, subtract(each)])),
    ...(auxiliaries.length > 0 && {
      auxiliaries: Object.fromEntries(auxiliaries.map(({ id }) => [id, auxiliaryValue(id, frame)])),
    }),
  };
}

/** What a region's pixels are converted with: the image's parameters, and over them its own. */
export function regionParameters({ emissivity, reflectedK }: Region, ofImage: ParameterOverrides): ParameterOverrides {
  if (emissivity === undefined && reflectedK === undefined) return ofImage;
  return {
    ...ofImage,
    ...(emissivity !== undefined && { emissivity }),
    ...(reflectedK !== undefined && { reflectedK }),
  };
}
