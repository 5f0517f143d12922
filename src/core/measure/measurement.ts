import { InputError } from "../errors";
import type { FrameStatus, Telemetry } from "../frame";
import { conversionFor } from "../radiometry/conversion";
import { type ReportedParameters, reportedParameters } from "../radiometry/reported-parameters";
import { ZERO_CELSIUS_K } from "../units";
import type { DerivedUnit } from "../value-unit";
import type { Workspace } from "../workspace";
import { channelsOf, differenceChannelId, regionName } from "./channels";
import { type Figures, hasAnyValue, shapeFigures } from "./figures";
import type { MeasuredFrame } from "./frame-pipeline";
import { frameWarnings } from "./frame-warnings";
import type { Point, Rectangle, Shape, ShapeKind, Size } from "./region";

/** Places that a script asks about, besides the workspace's regions. */
export interface Probes {
  spots?: Point[];
  boxes?: Rectangle[];
}

export type Statistics = Pick<Figures, "min" | "max" | "mean" | "std" | "minAt" | "maxAt">;
/** `overRange` counts the pixels that are hotter than they read. Where `withoutValue` is all of them, the figures mean nothing. */
type Area = Statistics & Pick<Figures, "pixels" | "overRange" | "withoutValue">;

/** One frame's figures as the command line, the library and the HTTP routes give them. */
export interface Measurement extends Size, Omit<Area, "pixels"> {
  timeMs: number;
  sequence: number;
  unit: "C" | "counts" | DerivedUnit;
  /** Only for a derived quantity. */
  quantity?: string;
  spots: (Point & { value: number; overRange: number; withoutValue: number })[];
  boxes: (Rectangle & Area)[];
  /** Those of the workspace. One that lies outside the frame is left out, with a warning. */
  regions: ({ name: string; shape: ShapeKind } & Area)[];
  differences: { name: string; value: number | null }[];
  parameters: ReportedParameters;
  status: FrameStatus;
  telemetry: Telemetry;
  warnings: string[];
}

export const boxName = ({ x, y, width, height }: Rectangle): string => `box ${x},${y},${width},${height}`;
export const spotName = ({ x, y }: Point): string => `spot ${x},${y}`;

export function measurementOf(measured: MeasuredFrame, workspace: Workspace, probes: Probes = {}): Measurement {
  const { frame, readings } = measured;
  const { spots = [], boxes = [] } = probes;
  const { width, height, calibration } = frame;
  const conversion = conversionFor(calibration, workspace.parameters);

  const rounded = (value: number): number => Number(value.toFixed(calibration.kind === "derived" ? 6 : 4));
  const value = (reading: number): number => rounded(readings.unit === "K" ? reading - ZERO_CELSIUS_K : reading);
  const area = ({ min, max, mean, std, underRange: _under, ...rest }: Figures): Area => {
    return { min: value(min), max: value(max), mean: value(mean), std: rounded(std), ...rest };
  };
  const empty = workspace.regions.flatMap((region) => {
    const figures = readings.regions[region.id];
    return figures && !hasAnyValue(figures) ? [`region "${regionName(region)}"`] : [];
  });
  const probed = (name: string, shape: Shape): Area => {
    const figures = shapeFigures(frame, conversion, shape);
    if (figures && !hasAnyValue(figures)) empty.push(name);
    if (figures) return area(figures);
    throw new InputError(`The ${name} lies outside the image, which runs from 0,0 to ${width - 1},${height - 1}.`);
  };
  const clipped = boxes.filter((box) => box.x + box.width > width || box.y + box.height > height);
  const outside = workspace.regions.filter(({ id }) => !readings.regions[id]);
  const channels = workspace.differences.length > 0 ? channelsOf(workspace) : [];
  const { pixels: _all, ...whole } = area(readings.frame);

  return {
    width,
    height,
    timeMs: frame.timeMs,
    sequence: frame.sequence,
    unit: readings.unit === "K" ? "C" : readings.unit,
    ...(calibration.kind === "derived" && { quantity: calibration.label }),
    ...whole,
    spots: spots.map(({ x, y }) => {
      const { mean, overRange, withoutValue } = probed(spotName({ x, y }), { kind: "spot", x, y });
      return { x, y, value: mean, overRange, withoutValue };
    }),
    boxes: boxes.map((box) => ({ ...box, ...probed(boxName(box), { ...box, kind: "box" }) })),
    regions: workspace.regions.flatMap((region) => {
      const figures = readings.regions[region.id];
      return figures ? [{ name: regionName(region), shape: region.shape.kind, ...area(figures) }] : [];
    }),
    differences: workspace.differences.map(({ id }) => {
      const difference = readings.differences[id] ?? null;
      const { label } = channels.find((channel) => channel.id === differenceChannelId(id))!;
      return { name: label, value: difference === null ? null : rounded(difference) };
    }),
    parameters: conversion.parameters ? reportedParameters(conversion.parameters) : {},
    status: frame.status,
    telemetry: frame.telemetry,
    warnings: [
      ...frameWarnings(frame, readings.frame),
      ...clipped.map((box) => `The ${boxName(box)} reaches past the image's edge. Only the part inside is measured.`),
      ...outside.map((region) => `The region "${regionName(region)}" lies outside the image.`),
      ...empty.map((name) => `The ${name} has no pixel with a value, so its figures mean nothing.`),
    ],
  };
}
