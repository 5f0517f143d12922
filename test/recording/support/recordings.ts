import { McapIndexedReader } from "@mcap/core";
import type { Frame } from "../../../src/core/frame";
import { linearCalibration } from "../../../src/core/radiometry/calibration";
import { emptyWorkspace } from "../../../src/core/workspace";
import { Batch } from "../../../src/main/files/mcap/batch";
import { RecordingEncoder } from "../../../src/main/files/mcap/recording-encoder";
import { benchInfo } from "../../files/support/frames";

export const START_MS = Date.UTC(2024, 4, 6, 7, 8, 9);
export const POLL_OPTIONS = { timeout: 60_000 };

/** Ten a second. Pixel n of frame f counts 30000 + 10 f + (n * n + f * n) % 301. */
export function frameAt(sequence: number, rest: Partial<Frame> = {}): Frame {
  const { width = 16, height = 12 } = rest;
  return {
    width,
    height,
    counts: Uint16Array.from(
      { length: width * height },
      (_, n) => 30_000 + 10 * sequence + ((n * n + sequence * n) % 301),
    ),
    timeMs: START_MS + 100 * sequence,
    sequence,
    status: {},
    telemetry: { frameCounter: sequence },
    calibration: linearCalibration(0.01),
    ...rest,
  };
}

export const numbers = (length: number, first = 0) => Array.from({ length }, (_, at) => first + at);

/** A finished recording with a note in each batch, and the offset at which each batch ends. */
export function encoded(frames: Frame[], perBatch: number) {
  const encoder = new RecordingEncoder();
  encoder.embed("source", benchInfo);
  encoder.embed("workspace", { ...emptyWorkspace, parameters: { emissivity: 0.8 } });
  const parts: Buffer[] = [];
  const ends: number[] = [];
  for (let first = 0; first < frames.length; first += perBatch) {
    const batch = new Batch();
    batch.addMark({ kind: "note", timeMs: frames[first]!.timeMs, text: `At ${first}` });
    for (const frame of frames.slice(first, first + perBatch)) batch.addFrame(frame);
    parts.push(encoder.encode(batch));
    ends.push((ends.at(-1) ?? 0) + parts.at(-1)!.length);
  }
  return { bytes: Buffer.concat([...parts, encoder.finish()]), ends };
}

/** The MCAP library's own reader, which refuses a file without a sound summary. */
export function libraryReader(bytes: Buffer) {
  const read = async (at: bigint, size: bigint) => bytes.subarray(Number(at), Number(at + size));
  return McapIndexedReader.Initialize({ readable: { size: async () => BigInt(bytes.length), read } });
}

export async function collected<Item>(items: AsyncIterable<Item>) {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}
