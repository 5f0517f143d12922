import { InputError } from "../../../core/errors";
import { checkImageSize } from "../../../core/limits";
import { wordsOf } from "../../../core/words";
import { damaged } from "../file-faults";
import { inflateWithin } from "../inflate-within";

export interface GreyImage {
  width: number;
  height: number;
  bits: number;
  counts: Uint16Array;
}

const SIGNATURE_BYTES = 8;
const GREY = 0;
const filters = { none: 0, sub: 1, up: 2, average: 3, paeth: 4 } as const;

/** Each pass as its first column and row, and its steps across and down. */
type Pass = readonly [number, number, number, number];
const onePass: Pass[] = [[0, 0, 1, 1]];
const adam7: Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/**
 * Not left to a PNG library, as those unpack without a bound and take longer to load than a FLIR image takes to open.
 * The standard's byte order is big. FLIR also writes little.
 */
export function decodeGreyPng(png: Buffer, order: "little" | "big" = "big"): GreyImage {
  if (png.toString("latin1", 12, 16) !== "IHDR") throw damaged("its PNG header is missing");
  const width = png.readUInt32BE(16);
  const height = png.readUInt32BE(20);
  const bits = png.readUInt8(24);
  if (png.readUInt8(25) !== GREY || (bits !== 8 && bits !== 16)) {
    throw new InputError("This PNG is a picture and holds no temperature data. Use a 16-bit grey one.");
  }
  checkImageSize(width, height);
  const pixelBytes = bits / 8;
  const passes = (png.readUInt8(28) ? adam7 : onePass)
    .map(([x, y, dx, dy]) => ({
      x,
      y,
      dx,
      dy,
      across: Math.ceil((width - x) / dx),
      down: Math.ceil((height - y) / dy),
    }))
    .filter(({ across, down }) => across > 0 && down > 0);
  const size = passes.reduce((sum, { across, down }) => sum + (across * pixelBytes + 1) * down, 0);
  const data = inflateWithin(packedPixels(png), size);
  if (data.length < size) throw damaged("it has fewer pixels than its size says");

  const counts = new Uint16Array(width * height);
  let at = 0;
  for (const { x, y, dx, dy, across, down } of passes) {
    let above = new Uint8Array(across * pixelBytes);
    let row = new Uint8Array(above.length);
    for (let line = 0; line < down; line++, at += row.length + 1) {
      row.set(data.subarray(at + 1, at + 1 + row.length));
      unfilter(data[at]!, row, above, pixelBytes);
      const values = bits === 8 ? row : wordsOf(row, order);
      const start = (y + line * dy) * width + x;
      if (dx === 1) counts.set(values, start);
      else for (let column = 0; column < across; column++) counts[start + column * dx] = values[column]!;
      [above, row] = [row, above];
    }
  }
  return { width, height, bits, counts };
}

function packedPixels(png: Buffer): Buffer {
  const packed = Buffer.allocUnsafe(png.length);
  let size = 0;
  for (let at = SIGNATURE_BYTES; at + 8 <= png.length; at += png.readUInt32BE(at) + 12) {
    if (png.toString("latin1", at + 4, at + 8) !== "IDAT") continue;
    size += png.copy(packed, size, at + 8, Math.min(at + 8 + png.readUInt32BE(at), png.length));
  }
  return packed.subarray(0, size);
}

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  if (filter === filters.sub) {
    for (let at = step; at < length; at++) row[at]! += row[at - step]!;
  } else if (filter === filters.up) {
    for (let at = 0; at < length; at++) row[at]! += above[at]!;
  } else if (filter === filters.average) {
    for (let at = 0; at < length; at++) row[at]! += ((at < step ? 0 : row[at - step]!) + above[at]!) >> 1;
  } else if (filter === filters.paeth) {
    for (let at = 0; at < step; at++) row[at]! += above[at]!;
    for (let at = step; at < length; at++) row[at]! += paeth(row[at - step]!, above[at]!, above[at - step]!);
  } else if (filter !== filters.none) {
    throw damaged("a row of its PNG has an unknown filter");
  }
}

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}
