import type { Frame } from "../../../core/frame";
import type { Source, SourceInfo } from "../../../core/source";
import { damaged } from "../file-faults";
import type { ByteRange } from "../input-file";
import type { Image } from "../single-frame";
import { readDirectory, recordTypes } from "./directory";
import { readCameraRecord } from "./read-camera-record";
import { readPixels } from "./read-pixels";

export interface Block {
  image: Image & Partial<Frame>;
  info: Partial<SourceInfo>;
  embedded?: Source["embedded"];
}

/** One FFF block: a frame with its own size, constants and time. */
export async function readBlock(source: ByteRange, start: number): Promise<Block> {
  const directory = readDirectory(source, start);
  if (!directory) throw damaged("a frame's list of records cannot be read");
  const record = (wanted: number): { bytes: Buffer; subtype: number } | undefined => {
    const entry = directory.entries.find(({ type }) => type === wanted);
    return entry && { bytes: source.read(start + entry.offset, entry.length), subtype: entry.subtype };
  };
  const raw = record(recordTypes.pixels)!;
  const pixels = await readPixels(raw.bytes, raw.subtype);
  const camera = record(recordTypes.camera);
  if (!camera) {
    return { image: { ...pixels, calibration: { kind: "none", reason: "The file holds no calibration." } }, info: {} };
  }
  const { calibration, timeMs, info } = readCameraRecord(camera.bytes);
  const block = { image: { ...pixels, calibration, timeMs }, info };
  const ours = record(recordTypes.graybody);
  return ours ? (await import("./graybody-record")).withGraybodyRecord(block, ours.bytes, camera.bytes) : block;
}
