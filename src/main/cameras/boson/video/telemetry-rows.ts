import type { Size } from "../../../../core/measure/region";
import { wordsOf } from "../../../../core/words";
import { isTelemetryRow } from "../telemetry";

export const TELEMETRY_ROWS = 2;
export const telemetryEncodings = ["16b", "8b", "8b-swapped"] as const;
export type TelemetryEncoding = (typeof telemetryEncodings)[number];

/** How a frame's bytes are laid out. `height` includes any telemetry rows. */
export interface Raster extends Size {
  bytesPerPixel: number;
  /** 2 where all 16 data lines were captured, as little-endian words. */
  bytesPerClock: number;
  encoding: TelemetryEncoding;
}

export function hasTelemetryRows({ width, height }: Size): boolean {
  return height === imageHeight(width) + TELEMETRY_ROWS;
}

/** Both sensors are five to four. */
export function imageHeight(width: number): number {
  return (width * 4) / 5;
}

/** Looks for the check pattern in the first two and the last two rows. */
export function findTelemetry(bytes: Uint8Array, raster: Raster): { words: Uint16Array; first: boolean } | undefined {
  const rowBytes = raster.width * raster.bytesPerPixel;
  for (const row of [0, 1, raster.height - 2, raster.height - 1]) {
    const words = rowWords(bytes.subarray(row * rowBytes, (row + 1) * rowBytes), raster);
    if (isTelemetryRow(words)) return { words, first: row < TELEMETRY_ROWS };
  }
  return undefined;
}

export function withoutTelemetry(bytes: Uint8Array, raster: Raster, first: boolean): Uint8Array {
  const extraBytes = TELEMETRY_ROWS * raster.width * raster.bytesPerPixel;
  return first ? bytes.subarray(extraBytes) : bytes.subarray(0, -extraBytes);
}

function rowWords(row: Uint8Array, { encoding, bytesPerClock }: Raster): Uint16Array {
  if (encoding === "16b") return wordsOf(row);
  // One byte a clock, on the low eight data lines.
  const lowBytes = row.filter((_, at) => at % bytesPerClock === 0);
  return wordsOf(lowBytes, encoding === "8b" ? "big" : "little");
}
