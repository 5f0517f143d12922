import { MAX_DAMAGED_PLACES } from "../damage-warnings";
import type { ByteRange } from "../input-file";
import { type Directory, FFF_SIGNATURE, pixelSubtypes, readDirectory, recordTypes } from "./directory";

export interface BlockIndex {
  /** Where each whole frame starts. */
  starts: number[];
  /** Stretches that hold no whole frame, between frames or at the end. */
  damaged: number;
  endsShort: boolean;
}

const END_OF_IMAGE = Buffer.of(0xff, 0xd9);
const SEARCH_BYTES = 64 * 1024;
/** How far past a damaged place the next frame is looked for. */
const FARTHEST_SEARCH_BYTES = 64 * 1024 * 1024;
/** Up to here every header is read. Beyond, that would take seconds on a disk that has not cached them. */
const THOROUGH_BYTES = 1024 ** 3;
const LEAP_FRAMES = 256;

/** Follows each frame's directory to the next frame. The signature alone proves nothing: it occurs among pixels. */
export function indexBlocks(file: ByteRange): BlockIndex {
  const index: BlockIndex = { starts: [], damaged: 0, endsShort: false };
  let stride = 0;
  let run = 0;
  for (let at = 0; at < file.size; ) {
    const directory = readDirectory(file, at);
    if (!directory || !isWhole(file, at, directory)) {
      const hopeless = index.damaged >= MAX_DAMAGED_PLACES;
      const next = hopeless ? null : nextBlock(file, at + 1);
      if (next === null && isPadding(file, at)) break;
      // A frame that was cut short claims the start of the one after it.
      const cutShort =
        !directory && !hopeless && index.starts.length > 0 ? nextBlock(file, index.starts.at(-1)! + 1) : null;
      const overlaps = cutShort !== null && cutShort < at;
      if (overlaps) index.starts.pop();
      if (overlaps || next === null || !isPadding(file, at, next)) index.damaged++;
      index.endsShort = next === null && !overlaps;
      at = overlaps ? cutShort : (next ?? file.size);
      run = 0;
      continue;
    }
    run = directory.length === stride ? run + 1 : 0;
    stride = directory.length;
    const leapEnd = at + (LEAP_FRAMES + 1) * stride;
    const mayLeap = file.size > THOROUGH_BYTES && run >= 8 && leapEnd <= file.size;
    const frames = mayLeap && readDirectory(file, leapEnd - stride)?.length === stride ? LEAP_FRAMES : 1;
    if (mayLeap && frames === 1) run = -LEAP_FRAMES;
    for (let frame = 0; frame < frames; frame++, at += stride) index.starts.push(at);
  }
  return index;
}

function isWhole(file: ByteRange, start: number, { entries, length }: Directory): boolean {
  if (start + length <= file.size) return true;
  return entries.every(({ type, subtype, offset, length: recordLength }) => {
    if (type !== recordTypes.pixels && type !== recordTypes.camera) return true;
    const missing = start + offset + recordLength - file.size;
    if (missing <= 0) return true;
    // Real CSQ files end without the padding that their last directory counts.
    const packed = type === recordTypes.pixels && subtype === pixelSubtypes.jpegLs;
    return packed && missing < 64 && file.read(file.size - 64, 64).includes(END_OF_IMAGE);
  });
}

function nextBlock(file: ByteRange, from: number): number | null {
  for (let at = from; at < Math.min(file.size, from + FARTHEST_SEARCH_BYTES); at += SEARCH_BYTES) {
    const bytes = file.read(at, SEARCH_BYTES + FFF_SIGNATURE.length - 1);
    for (let hit = bytes.indexOf(FFF_SIGNATURE); hit >= 0; hit = bytes.indexOf(FFF_SIGNATURE, hit + 1)) {
      if (readDirectory(file, at + hit)) return at + hit;
    }
  }
  return null;
}

/** A few zeros that only align what follows. */
function isPadding(file: ByteRange, from: number, to = file.size): boolean {
  return to - from < 64 && file.read(from, to - from).every((byte) => byte === 0);
}
