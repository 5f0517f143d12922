import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import type { Frame } from "../../../src/core/frame";
import { classicAtmosphere } from "../../../src/core/radiometry/atmosphere";
import type { Calibration } from "../../../src/core/radiometry/calibration";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { conversionFor } from "../../../src/core/radiometry/conversion";
import type { ParameterOverrides } from "../../../src/core/radiometry/parameters";
import { neutralParameters } from "../../../src/core/radiometry/parameters";
import type { Source, SourceInfo } from "../../../src/core/source";
import { emptyWorkspace } from "../../../src/core/workspace";
import { exportFrames } from "../../../src/main/files/export-frames";
import type { ExportRequest, ExportResult, OpenFileOptions } from "../../../src/main/files/format";
import { openFile } from "../../../src/main/files/open-file";
import { temporaryFolder } from "../../support/temporary-folder";

/** Closed when the test ends. */
export async function open(path: string, options: OpenFileOptions = {}): Promise<Source> {
  const source = await openFile(path, options);
  onTestFinished(() => source.close());
  return source;
}

export async function readAll(source: Source): Promise<Frame[]> {
  const frames: Frame[] = [];
  for await (const frame of source.frames(new AbortController().signal)) frames.push(frame);
  return frames;
}

export function celsiusOf(frame: Frame, overrides: ParameterOverrides = {}): number[] {
  const { table, unit } = conversionFor(frame.calibration, overrides);
  if (unit !== "K") throw new Error("The frame is in counts.");
  return Array.from(frame.counts, (count) => table[count]! - 273.15);
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length !== b.length) throw new Error(`${a.length} values against ${b.length}`);
  return Array.from(a).reduce((largest, value, index) => Math.max(largest, Math.abs(value - b[index]!)), 0);
}

export const benchInfo: SourceInfo = {
  name: "Bench",
  model: "Boson 640",
  serialNumber: "12345",
  details: { Lens: "14 mm 32°" },
  telemetryFields: [{ id: "sensorK", label: "Sensor", group: "Camera", unit: "K", decimals: 1 }],
  frameRateHz: 60,
};

export const planck: Calibration = {
  kind: "planck",
  curve: { r1: 16327.72, r2: 0.02315835, b: 1424.8, f: 1.35, o: -6872 },
  atmosphere: classicAtmosphere,
  parameters: { ...neutralParameters, emissivity: 0.95, distanceM: 3 },
};

/** 16x12 counts that rise from `low` to `high` in reading order. */
export function rampFrame(
  low: number,
  high: number,
  calibration = linearCalibration(0.01) as Calibration,
  sequence = 0,
): Frame {
  return {
    width: 16,
    height: 12,
    counts: Uint16Array.from({ length: 192 }, (_, index) => Math.round(low + ((high - low) * index) / 191)),
    timeMs: Date.UTC(2024, 4, 6, 7, 8, 9, 250) + sequence * 16.5,
    sequence,
    status: {},
    telemetry: { sensorK: 301.5 },
    calibration,
  };
}

export async function exported(
  ending: string,
  frames: ExportRequest["frames"],
  parameters: ParameterOverrides = {},
  rest: Partial<ExportRequest> = {},
): Promise<ExportResult & { path: string }> {
  const path = rest.path ?? join(temporaryFolder(), `export${ending}`);
  const workspace = { ...emptyWorkspace, parameters };
  return {
    path,
    ...(await exportFrames({ path, overwrite: false, info: benchInfo, frames, workspace, unit: "C", ...rest })),
  };
}

/** A file with a name that says nothing of its format. */
export function saved(content: Uint8Array | string): string {
  const path = join(temporaryFolder(), "input");
  writeFileSync(path, content);
  return path;
}
