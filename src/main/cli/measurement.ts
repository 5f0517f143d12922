import { InputError } from "../../core/errors";
import type { FrameStatus, Telemetry } from "../../core/frame";
import type { Figures } from "../../core/measure/figures";
import { FramePipeline } from "../../core/measure/frame-pipeline";
import { frameWarnings } from "../../core/measure/frame-warnings";
import type { Point, Rectangle, Region, Size } from "../../core/measure/region";
import { conversionFor } from "../../core/radiometry/conversion";
import { ZERO_CELSIUS_K } from "../../core/units";
import { valueFormat } from "../../core/value-format";
import type { DerivedUnit } from "../../core/value-unit";
import type { Workspace } from "../../core/workspace";
import type { OpenedSource } from "../engine/sources/opened-source";
import { pickFrame } from "../engine/sources/pick-frames";
import { reportedParameters } from "./parameter-options";
import { table } from "./table";
import { oneLine } from "./terminal";

export interface MeasureRequest {
  frame: number;
  spots: Point[];
  boxes: Rectangle[];
  workspace: Workspace;
  signal: AbortSignal;
}

type Statistics = Pick<Figures, "min" | "max" | "mean" | "std" | "minAt" | "maxAt">;

/** What `measure --json` prints. */
export interface Measurement extends Size, Statistics {
  frames: number | null;
  frame: number;
  unit: "C" | "counts" | DerivedUnit;
  /** Only for a derived quantity. */
  quantity?: string;
  spots: (Point & { value: number })[];
  boxes: (Rectangle & Statistics & { pixels: number })[];
  parameters: Record<string, number>;
  status: FrameStatus;
  telemetry: Telemetry;
  warnings: string[];
}

const boxName = ({ x, y, width, height }: Rectangle): string => `box ${x},${y},${width},${height}`;
const spotName = ({ x, y }: Point): string => `spot ${x},${y}`;

export async function measureSource(source: OpenedSource, request: MeasureRequest): Promise<Measurement> {
  const { spots, boxes, workspace } = request;
  const regions: Region[] = [
    ...spots.map((spot) => ({ id: spotName(spot), name: "", shape: { kind: "spot" as const, ...spot } })),
    ...boxes.map((box) => ({ id: boxName(box), name: "", shape: { kind: "box" as const, ...box } })),
  ];
  const picked = await pickFrame(source, request.frame, request.signal);
  const { frame, readings } = new FramePipeline().process(picked.frame, { ...workspace, regions });
  const { width, height } = frame;

  const figuresOf = (id: string): Figures => {
    const figures = readings.regions[id];
    if (figures) return figures;
    throw new InputError(`The ${id} lies outside the image, which runs from 0,0 to ${width - 1},${height - 1}.`);
  };
  const rounded = (value: number): number => Number(value.toFixed(frame.calibration.kind === "derived" ? 6 : 4));
  const value = (reading: number): number => rounded(readings.unit === "K" ? reading - ZERO_CELSIUS_K : reading);
  const statistics = ({ min, max, mean, std, minAt, maxAt }: Figures): Statistics => {
    return { min: value(min), max: value(max), mean: value(mean), std: rounded(std), minAt, maxAt };
  };
  const inForce = conversionFor(frame.calibration, workspace.parameters).parameters;
  const clipped = boxes.filter((box) => box.x + box.width > width || box.y + box.height > height);

  return {
    width,
    height,
    frames: source.timeline?.length ?? null,
    frame: picked.index,
    unit: readings.unit === "K" ? "C" : readings.unit,
    ...(frame.calibration.kind === "derived" && { quantity: frame.calibration.label }),
    ...statistics(readings.frame),
    spots: spots.map((spot) => ({ ...spot, value: value(figuresOf(spotName(spot)).mean) })),
    boxes: boxes.map((box) => {
      const figures = figuresOf(boxName(box));
      return { ...box, ...statistics(figures), pixels: figures.pixels };
    }),
    parameters: inForce ? reportedParameters(inForce) : {},
    status: frame.status,
    telemetry: frame.telemetry,
    warnings: [
      ...source.warnings,
      ...frameWarnings(frame, readings.frame),
      ...clipped.map((box) => `The ${boxName(box)} reaches past the image's edge. Only the part inside is measured.`),
    ],
  };
}

/** A heading, and a row for the frame and for each region. */
export function measurementTable(measurement: Measurement): string {
  const { width, height, frame, frames, unit, quantity, spots, boxes, parameters } = measurement;
  const { symbol, decimals } = valueFormat(unit === "C" ? "K" : unit, "C");
  const figure = (value: number): string => value.toFixed(Math.max(decimals, 2));
  const row = (name: string, { min, max, mean, std }: Statistics, pixels: number): string[] => {
    return [name, figure(min), figure(max), figure(mean), std.toFixed(3), String(pixels)];
  };
  const heading = [
    `${width}x${height}`,
    frames === 1 ? [] : `frame ${frame}${frames === null ? "" : ` (${frames} in all)`}`,
    unit === "C" ? `emissivity ${parameters.emissivity}, reflected ${figure(parameters.reflectedC!)} °C` : [],
    quantity ? oneLine(quantity) : [],
  ];
  const rows = [
    [symbol, "min", "max", "mean", "std", "pixels"],
    row("frame", measurement, width * height),
    ...spots.map((spot) => [spotName(spot), "", "", figure(spot.value), "", "1"]),
    ...boxes.map((box) => row(boxName(box), box, box.pixels)),
  ];
  return `${heading.flat().join(", ")}\n${table(rows, 1)}`;
}
