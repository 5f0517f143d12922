import type { Measurement } from "../../core/measure/measurement";
import { boxName, type Statistics, spotName } from "../../core/measure/measurement";
import { valueFormat } from "../../core/value-format";
import { table } from "./table";
import { oneLine } from "./terminal";

/** What `measure --json` prints. */
export interface SourceMeasurement extends Measurement {
  frames: number | null;
  frame: number;
}

/** A heading, and a row for the frame and for each region. */
export function measurementTable(measurement: SourceMeasurement): string {
  const { width, height, frame, frames, unit, quantity, spots, boxes, regions, differences, parameters } = measurement;
  const isSmall = unit === "deltaK" && Math.max(-measurement.min, measurement.max) < 1;
  const { symbol, decimals, differenceToUser } = valueFormat(unit === "C" ? "K" : isSmall ? "smallDeltaK" : unit, "C");
  const figure = (value: number): string => differenceToUser(value).toFixed(Math.max(decimals, 2));
  const row = (name: string, place: Statistics & { validity?: string }, pixels: number): string[] => {
    const { min, max, mean, std, validity } = place;
    if (validity === "no-pixels") return [name, "", "", "", "", "0"];
    return [name, figure(min), figure(max), figure(mean), differenceToUser(std).toFixed(3), String(pixels)];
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
    ...spots.map((spot) => [
      spotName(spot),
      "",
      "",
      ...(spot.validity === "no-pixels" ? ["", "", "0"] : [figure(spot.value), "", "1"]),
    ]),
    ...boxes.map((box) => row(boxName(box), box, box.pixels)),
    ...regions.map((region) => row(oneLine(region.name), region, region.pixels)),
    ...differences.map(({ name, value }) => [oneLine(name), "", "", value === null ? "" : figure(value), "", ""]),
  ];
  return `${heading.flat().join(", ")}\n${table(rows, 1)}`;
}
