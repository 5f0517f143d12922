import type { Rectangle, Size } from "../../../../core/measure/region";
import type { VideoMode } from "../../../transports/links";
import { EMBEDDED_ROWS, type Model, models } from "./models";

/** The manual allows 1, but PHYTEC's own driver never goes below this. */
export const SMALLEST_CROP = 8;

/** Each depth's code in OUTPUT_CONTROL, on the media bus, and at the capture node. */
export const depths = [
  { bits: 8, code: 0, busCode: 0x2001, fourcc: "GREY" },
  { bits: 10, code: 1, busCode: 0x200a, fourcc: "Y10 " },
  { bits: 12, code: 2, busCode: 0x2013, fourcc: "Y12 " },
  { bits: 16, code: 4, busCode: 0x202e, fourcc: "Y16 " },
] as const;
export type Depth = (typeof depths)[number];
export type Bits = Depth["bits"];

/** What the camera puts on its data lines. The height includes any embedded rows, as RES_Y does. */
export interface OutputFormat extends Rectangle {
  bits: Bits;
}

export function depthOf(bits: Bits): Depth {
  return depths.find((depth) => depth.bits === bits)!;
}

export function fullScale(bits: Bits): number {
  return 2 ** bits - 1;
}

export function frameBytesOf({ width, height }: Size, bits: Bits): number {
  return width * height * (bits === 8 ? 1 : 2);
}

export function modeOf({ width, height, bits }: OutputFormat): VideoMode {
  return { fourcc: depthOf(bits).fourcc, width, height };
}

/** The size alone switches them on. Without a model, either model's size counts. */
export function hasEmbeddedRows({ width, height }: Size, model?: Model): boolean {
  const candidates = model ? [model] : Object.values(models);
  return candidates.some((each) => width === each.width && height === each.height + EMBEDDED_ROWS);
}

/** The part of the sensor that is sent. */
export function cropOf({ x, y, width, height }: Rectangle, model: Model): Rectangle {
  return { x, y, width, height: Math.min(height, model.height) };
}

export function isWholeSensor({ width, height }: Size, model: Model): boolean {
  return width === model.width && height >= model.height;
}

export function wholeSensor({ width, height }: Model, embedded: boolean): Rectangle {
  return { x: 0, y: 0, width, height: height + (embedded ? EMBEDDED_ROWS : 0) };
}

/** The camera replaces a crop that leaves the sensor with the closest one that does not. */
export function closestValid(asked: Rectangle, model: Model): Rectangle {
  if (asked.x === 0 && asked.y === 0 && hasEmbeddedRows(asked, model)) return wholeSensor(model, true);
  const x = Math.min(asked.x, model.width - 1);
  const y = Math.min(asked.y, model.height - 1);
  const within = (length: number, room: number): number => Math.min(Math.max(length, 1), room);
  return { x, y, width: within(asked.width, model.width - x), height: within(asked.height, model.height - y) };
}
