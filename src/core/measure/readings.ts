import type { Frame } from "../frame";
import { conversionFor } from "../radiometry/conversion";
import type { Workspace } from "../workspace";
import { type Figures, frameFigures, shapeFigures } from "./figures";

/** Everything measured on one frame. */
export interface Readings {
  unit: "K" | "counts";
  frame: Figures;
  /** By region id. Null for a region outside the frame. */
  regions: Record<string, Figures | null>;
}

export function takeReadings(frame: Frame, workspace: Pick<Workspace, "regions" | "parameters">): Readings {
  const conversion = conversionFor(frame.calibration, workspace.parameters);
  return {
    unit: conversion.unit,
    frame: frameFigures(frame, conversion),
    regions: Object.fromEntries(workspace.regions.map(({ id, shape }) => [id, shapeFigures(frame, conversion, shape)])),
  };
}
