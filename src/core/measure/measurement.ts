import { InputError } from "../errors";
import type { Frame, FrameStatus, Telemetry } from "../frame";
import type { Conversion } from "../radiometry/conversion";
import { conversionFor } from "../radiometry/conversion";
import { type ReportedParameters, reportedParameters } from "../radiometry/reported-parameters";
import { ZERO_CELSIUS_K } from "../units";
import type { DerivedUnit } from "../value-unit";
import type { Workspace } from "../workspace";
import type { Statistic } from "./channels";
import { channelsOf, differenceChannelId, frameChannelId, regionChannelId, regionName, statistics } from "./channels";
import { type Figures, hasAnyValue, shapeFigures } from "./figures";
import type { MeasuredFrame } from "./frame-pipeline";
import { frameWarnings } from "./frame-warnings";
import type { Point, Rectangle, Shape, ShapeKind, Size } from "./region";
import { reachesPastEdge } from "./shape-bounds";
import type { InvalidReason } from "./validity";
import { figuresReason, invalidReasons } from "./validity";

/** Places that a script asks about, besides the workspace's regions. */
export interface Probes {
  spots?: Point[];
  boxes?: Rectangle[];
}

export type Statistics = Pick<Figures, "min" | "max" | "mean" | "std" | "minAt" | "maxAt">;
/** `overRange` counts the pixels that are hotter than they read. `withoutValue` counts those that enter no figure. */
type Area = Statistics & Pick<Figures, "pixels" | "overRange" | "withoutValue"> & OwnValidity;

/** Present only where a place has a fault of its own, whatever holds for its frame. */
interface OwnValidity {
  validity?: InvalidReason;
}

/** One frame's figures as the command line, the library and the HTTP routes give them. */
export interface Measurement extends Size, Omit<Area, "pixels" | "validity"> {
  /** "good" where every figure of the whole frame can be taken at face value, and otherwise the reason. */
  validity: "good" | InvalidReason;
  timeMs: number;
  sequence: number;
  unit: "C" | "counts" | Exclude<DerivedUnit, "smallDeltaK">;
  /** Only for a derived quantity. */
  quantity?: string;
  spots: (Point & { value: number; overRange: number; withoutValue: number } & OwnValidity)[];
  boxes: (Rectangle & Area)[];
  /** Those of the workspace. One that lies outside the frame is left out, with a warning. */
  regions: ({ name: string; shape: ShapeKind } & Area)[];
  differences: ({ name: string; value: number | null } & OwnValidity)[];
  parameters: ReportedParameters;
  status: FrameStatus;
  telemetry: Telemetry;
  warnings: string[];
}

export const boxName = ({ x, y, width, height }: Rectangle): string => `box ${x},${y},${width},${height}`;
export const spotName = ({ x, y }: Point): string => `spot ${x},${y}`;

export function measurementOf(measured: MeasuredFrame, workspace: Workspace, probes: Probes = {}): Measurement {
  const { frame, readings, validity } = measured;
  const { spots = [], boxes = [] } = probes;
  const { width, height, calibration } = frame;
  const conversion = conversionFor(calibration, workspace.parameters);

  const rounded = (value: number): number => Number(value.toFixed(calibration.kind === "derived" ? 6 : 4));
  const value = (reading: number): number => rounded(readings.unit === "K" ? reading - ZERO_CELSIUS_K : reading);
  const area = ({ min, max, mean, std, underRange: _under, ...rest }: Figures): Area => {
    return { min: value(min), max: value(max), mean: value(mean), std: rounded(std), ...rest };
  };
  const own = (reasonOf: (statistic: Statistic) => InvalidReason | undefined): OwnValidity => {
    const reason = invalidReasons.find((each) => statistics.some((statistic) => reasonOf(statistic) === each));
    return reason ? { validity: reason } : {};
  };
  const empty = workspace.regions.flatMap((region) => {
    const figures = readings.regions[region.id];
    return figures && !hasAnyValue(figures) ? [`region "${regionName(region)}"`] : [];
  });
  const probed = (name: string, shape: Shape): Area => {
    const figures = probeFigures(frame, conversion, name, shape);
    if (!hasAnyValue(figures)) empty.push(name);
    return { ...area(figures), ...own((statistic) => figuresReason(figures, statistic, readings.unit)) };
  };
  const clipped = [
    ...boxes.filter((box) => box.x + box.width > width || box.y + box.height > height).map(boxName),
    ...workspace.regions
      .filter(({ id, shape }) => readings.regions[id] && reachesPastEdge(shape, frame))
      .map((region) => `region "${regionName(region)}"`),
  ];
  const outside = workspace.regions.filter(({ id }) => !readings.regions[id]);
  const channels = workspace.differences.length > 0 ? channelsOf(workspace) : [];
  const { pixels: _all, ...whole } = area(readings.frame);

  return {
    width,
    height,
    timeMs: frame.timeMs,
    sequence: frame.sequence,
    unit: readings.unit === "K" ? "C" : readings.unit === "smallDeltaK" ? "deltaK" : readings.unit,
    ...(calibration.kind === "derived" && { quantity: calibration.label }),
    validity:
      validity.doubt?.reason ?? own((statistic) => validity.channels[frameChannelId(statistic)]).validity ?? "good",
    ...whole,
    spots: spots.map(({ x, y }) => {
      const { mean, overRange, withoutValue, validity: reason } = probed(spotName({ x, y }), { kind: "spot", x, y });
      return { x, y, value: mean, overRange, withoutValue, ...(reason && { validity: reason }) };
    }),
    boxes: boxes.map((box) => ({ ...box, ...probed(boxName(box), { ...box, kind: "box" }) })),
    regions: workspace.regions.flatMap((region) => {
      const figures = readings.regions[region.id];
      const reason = own((statistic) => validity.channels[regionChannelId(region.id, statistic)]);
      return figures ? [{ name: regionName(region), shape: region.shape.kind, ...area(figures), ...reason }] : [];
    }),
    differences: workspace.differences.map(({ id }) => {
      const difference = readings.differences[id] ?? null;
      const { label } = channels.find((channel) => channel.id === differenceChannelId(id))!;
      const reason = own(() => validity.channels[differenceChannelId(id)]);
      return { name: label, value: difference === null ? null : rounded(difference), ...reason };
    }),
    parameters: conversion.parameters ? reportedParameters(conversion.parameters) : {},
    status: frame.status,
    telemetry: frame.telemetry,
    warnings: [
      ...new Set([...(validity.doubt ? [validity.doubt.message] : []), ...frameWarnings(frame, readings.frame)]),
      ...clipped.map((name) => `The ${name} reaches past the image's edge. Only the part inside is measured.`),
      ...outside.map((region) => `The region "${regionName(region)}" lies outside the image.`),
      ...empty.map((name) => `The ${name} has no pixel with a value, so its figures mean nothing.`),
    ],
  };
}

export function probeFigures(frame: Frame, conversion: Conversion, name: string, shape: Shape): Figures {
  const figures = shapeFigures(frame, conversion, shape);
  if (figures) return figures;
  const { width, height } = frame;
  throw new InputError(`The ${name} lies outside the image, which runs from 0,0 to ${width - 1},${height - 1}.`);
}
