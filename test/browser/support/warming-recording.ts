import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { Batch } from "../../../src/main/files/mcap/batch";
import { RecordingEncoder } from "../../../src/main/files/mcap/recording-encoder";

/** 101 frames at ten a second. Frame n is at 20 + n °C, with an FFC at 30 and a gap at 70. */
export function warmingRecording(folder: string) {
  const encoder = new RecordingEncoder();
  const batch = new Batch();
  for (let sequence = 0; sequence <= 100; sequence++) {
    const timeMs = 1.7e12 + 100 * sequence;
    if (sequence === 30) batch.addMark({ kind: "ffc", timeMs, text: "Flat-field correction" });
    if (sequence === 70) batch.addMark({ kind: "gap", timeMs, text: "The cable was out" });
    const counts = new Uint16Array(16 * 12).fill(29_315 + 100 * sequence);
    const calibration = linearCalibration(0.01);
    batch.addFrame({ width: 16, height: 12, counts, timeMs, sequence, status: {}, telemetry: {}, calibration });
  }
  const path = join(folder, "warming.mcap");
  writeFileSync(path, Buffer.concat([encoder.encode(batch), encoder.finish()]));
  return path;
}
