import { crc32 } from "node:zlib";
import { z } from "zod";
import type { ByteRange } from "../input-file";
import { u32 } from "./fields";
import { opcodes, RECORD_HEAD_BYTES, record } from "./records";
import { offset, parseJson } from "./schemas";

// A locator precedes each chunk of frames and can be found from any byte of the file. With them a reader bisects the
// file, so it needs no index: not in memory, and not at the end of a file that may have been cut short.

const SYNC = Buffer.from("\xffGRAYBODY\x00LOCATOR", "latin1");
const MAX_BYTES = 1 << 16;
const SCAN_BYTES = 1 << 18;

const locatorSchema = z.object({
  /** Its own offset, so that the same bytes elsewhere, as inside a frame, are not taken for it. */
  at: offset,
  /** Where its batch starts. The batch's metadata and marks lie between here and the locator. */
  start: offset,
  /** Of the chunk of frames that follows it. Zero where the batch has none. */
  chunkBytes: offset,
  firstFrame: offset,
  frames: offset,
  /** Frames lost up to the end of this batch. */
  dropped: offset,
  /** The offset of the batch's chunk of marks, and of the locator of the latest earlier batch that has one. */
  marks: offset.optional(),
  earlierMarks: offset.optional(),
  /** The offset of the latest metadata record of each name. */
  metadata: z.record(z.string(), offset),
});

export type LocatorFields = z.infer<typeof locatorSchema>;

export interface Locator extends LocatorFields {
  chunkAt: number;
}

export function locatorRecord(fields: LocatorFields): Buffer {
  const json = Buffer.from(JSON.stringify(fields));
  return record(opcodes.locator, SYNC, u32(crc32(json)), json);
}

export function locatorAt(file: ByteRange, at: number): Locator | undefined {
  const jsonAt = RECORD_HEAD_BYTES + SYNC.length + 4;
  const head = file.read(at, jsonAt);
  if (head.length < jsonAt || head[0] !== opcodes.locator) return undefined;
  const length = RECORD_HEAD_BYTES + Number(head.readBigUInt64LE(1));
  if (length < jsonAt || length > MAX_BYTES) return undefined;
  const json = file.read(at + jsonAt, length - jsonAt);
  if (crc32(json) !== head.readUInt32LE(jsonAt - 4)) return undefined;
  const fields = parseJson(locatorSchema, json.toString());
  // Every frame takes some bytes, which keeps a false count from making a reader loop for ever.
  if (fields?.at !== at || fields.firstFrame > at || fields.frames > fields.chunkBytes) return undefined;
  return { ...fields, chunkAt: at + length };
}

/** The first that starts at `from` or later, and before `to`. */
export function firstLocator(file: ByteRange, from: number, to: number): Locator | undefined {
  for (let start = from; start < to; start += SCAN_BYTES) {
    const [found] = locatorsWithin(file, start, Math.min(start + SCAN_BYTES, to));
    if (found) return found;
  }
  return undefined;
}

/** Those that start before `to`, the last first. */
export function* locatorsBefore(file: ByteRange, to: number): Generator<Locator> {
  for (let end = to; end > 0; end -= SCAN_BYTES) {
    yield* [...locatorsWithin(file, Math.max(end - SCAN_BYTES, 0), end)].reverse();
  }
}

function* locatorsWithin(file: ByteRange, from: number, to: number): Generator<Locator> {
  const bytes = file.read(from + RECORD_HEAD_BYTES, to - from + SYNC.length - 1);
  for (let hit = bytes.indexOf(SYNC); hit >= 0; hit = bytes.indexOf(SYNC, hit + 1)) {
    const locator = locatorAt(file, from + hit);
    if (locator) yield locator;
  }
}
