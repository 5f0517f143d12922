import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Alarm, alarmDefaults } from "../../../src/core/alarms/alarm";
import type { Frame } from "../../../src/core/frame";
import { FramePipeline } from "../../../src/core/measure/frame-pipeline";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { emptyWorkspace, type Workspace } from "../../../src/core/workspace";
import { Batch } from "../../../src/main/files/mcap/batch";
import { RecordingEncoder } from "../../../src/main/files/mcap/recording-encoder";

export const START_MS = Date.UTC(2024, 4, 6, 7, 8, 9);

export const kelvin = (celsius: number) => celsius + 273.15;

/** 16 by 12, ten a second. Column x is at `celsius` + x times `slope`. */
export function plate(sequence: number, celsius: number, rest: Partial<Frame> = {}, slope = 0): Frame {
  const counts = Uint16Array.from({ length: 16 * 12 }, (_, at) =>
    Math.round(100 * kelvin(celsius + slope * (at % 16))),
  );
  const timeMs = START_MS + 100 * sequence;
  const calibration = linearCalibration(0.01, { validCounts: { min: 0, max: 60_000 } });
  return { width: 16, height: 12, counts, timeMs, sequence, status: {}, telemetry: {}, calibration, ...rest };
}

export const measured = (frame: Frame, workspace: Workspace = emptyWorkspace) =>
  new FramePipeline(() => undefined).process(frame, workspace);

/** On the image's maximum, unless told otherwise. */
export function alarm(rest: Partial<Alarm> = {}): Alarm {
  return { ...alarmDefaults, id: "a", channel: "frame.max", condition: "above", threshold: kelvin(50), ...rest };
}

export function recordingOf(folder: string, frames: Frame[], name = "plate.mcap") {
  const encoder = new RecordingEncoder();
  const parts: Buffer[] = [];
  for (let first = 0; first < frames.length; first += 100) {
    const batch = new Batch();
    for (const frame of frames.slice(first, first + 100)) batch.addFrame(frame);
    parts.push(encoder.encode(batch));
  }
  const path = join(folder, name);
  writeFileSync(path, Buffer.concat([...parts, encoder.finish()]));
  return path;
}

/** 101 frames that warm from 20 °C by 1 K a frame to 70 °C, and cool again. */
export const hill = (slope = 0) => Array.from({ length: 101 }, (_, at) => plate(at, 70 - Math.abs(at - 50), {}, slope));
