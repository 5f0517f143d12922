import { viewOf } from "../../../core/words";
import type { ByteRange } from "../input-file";

export const FFF_SIGNATURE = "FFF\0";
export const HEADER_BYTES = 64;
export const ENTRY_BYTES = 32;
export const headerAt = {
  creator: 0x04,
  version: 0x14,
  directory: 0x18,
  slots: 0x1c,
  nextId: 0x20,
  order: 0x24,
} as const;
export const entryAt = { type: 0x00, subtype: 0x02, version: 0x04, id: 0x08, offset: 0x0c, length: 0x10 } as const;

/** The last is ours, "GB". Other readers skip records that they do not know. */
export const recordTypes = { pixels: 0x01, camera: 0x20, graybody: 0x4742 } as const;
export const pixelSubtypes = { bigEndian: 1, littleEndian: 2, png: 3, jpegLs: 4 } as const;

/** The head that the pixel and camera records share. */
export const GEOMETRY_BYTES = 32;
export const geometryAt = { pixelBytes: 0x00, width: 0x02, height: 0x04, lastColumn: 0x0c, lastRow: 0x10 } as const;

const MAX_SLOTS = 1024;

export interface DirectoryEntry {
  type: number;
  subtype: number;
  /** From the start of the block. */
  offset: number;
  length: number;
}

export interface Directory {
  entries: DirectoryEntry[];
  /** Of the whole block, which may claim more than the file has. */
  length: number;
}

/** Null where no FFF block with pixels starts at `start`. */
export function readDirectory(source: ByteRange, start: number): Directory | null {
  const head = source.read(start, HEADER_BYTES);
  if (head.length < HEADER_BYTES || head.toString("latin1", 0, 4) !== FFF_SIGNATURE) return null;
  const header = viewOf(head);
  // The header's own byte-order flag is wrong in real files, so the version decides.
  const little = [false, true].find((order) => Math.floor(header.getUint32(headerAt.version, order) / 100) === 1);
  if (little === undefined) return null;
  const offset = header.getUint32(headerAt.directory, little);
  const slots = header.getUint32(headerAt.slots, little);
  if (slots > MAX_SLOTS) return null;
  const table = viewOf(source.read(start + offset, slots * ENTRY_BYTES));
  if (table.byteLength < slots * ENTRY_BYTES) return null;

  const entries: DirectoryEntry[] = [];
  let length = Math.max(offset + table.byteLength, HEADER_BYTES);
  for (let at = 0; at < table.byteLength; at += ENTRY_BYTES) {
    const entry = {
      type: table.getUint16(at + entryAt.type, little),
      subtype: table.getUint16(at + entryAt.subtype, little),
      offset: table.getUint32(at + entryAt.offset, little),
      length: table.getUint32(at + entryAt.length, little),
    };
    if (entry.type === 0) continue;
    entries.push(entry);
    length = Math.max(length, entry.offset + entry.length);
  }
  return entries.some(({ type }) => type === recordTypes.pixels) ? { entries, length } : null;
}

/** A record has its own byte order: the one in which its first word, the bytes per pixel, is 2. */
export function isLittleEndian(record: Buffer): boolean {
  return record.readUInt16BE(geometryAt.pixelBytes) !== 2;
}
