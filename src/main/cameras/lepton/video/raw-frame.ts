import type { Size } from "../../../../core/measure/region";

/** A frame off the wire, before its counts are given a meaning. */
export interface RawFrame extends Size {
  counts: Uint16Array;
  rgb?: Uint8Array;
  /** Rows A, B and C. */
  telemetryWords?: Uint16Array;
  /** The format itself holds a picture and no measurements. */
  picture?: boolean;
}

export const MAX_GREY = 0xff;
export const MAX_14_BIT = 0x3fff;

export function rgbFrame({ width, height }: Size, rgb: Uint8Array): RawFrame {
  const counts = new Uint16Array(width * height).map(
    (_, pixel) => 0.299 * rgb[3 * pixel]! + 0.587 * rgb[3 * pixel + 1]! + 0.114 * rgb[3 * pixel + 2]! + 0.5,
  );
  return { width, height, counts, rgb, picture: true };
}
