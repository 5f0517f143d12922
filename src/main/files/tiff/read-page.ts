import { InputError } from "../../../core/errors";
import { checkImageSize } from "../../../core/limits";
import { damaged } from "../file-faults";
import type { InputFile } from "../input-file";
import { checkSampleType, type Matrix, type SampleType, samplesOf } from "../values/samples";
import type { Directory } from "./directory";
import { compressions, photometrics, predictors, sampleFormats, tags } from "./tags";
import { unpack } from "./unpack";

const kinds: Record<number, string> = {
  [sampleFormats.unsigned]: "u",
  [sampleFormats.signed]: "i",
  [sampleFormats.float]: "f",
};

/** Where a page's strips or tiles lie. */
export function piecesOf(page: Directory): { offsets: number[]; sizes: number[] } {
  const tiled = page.number(tags.tileWidth) !== undefined;
  return {
    offsets: page.numbers(tiled ? tags.tileOffsets : tags.stripOffsets),
    sizes: page.numbers(tiled ? tags.tileByteCounts : tags.stripByteCounts),
  };
}

/** `shift` reads the same page from further on in the file. */
export function readPage(file: InputFile, page: Directory, shift = 0): Matrix {
  const width = page.number(tags.width) ?? 0;
  const height = page.number(tags.height) ?? 0;
  checkImageSize(width, height);
  const type = sampleTypeOf(page);
  const across = page.number(tags.tileWidth) ?? width;
  const down = page.number(tags.tileHeight) ?? Math.min(page.number(tags.rowsPerStrip) ?? height, height);
  checkImageSize(across, down);
  const columns = Math.ceil(width / across);
  const rows = Math.ceil(height / down);
  // Tiles overhang the image, and odd shapes could do so without bound.
  checkImageSize(Math.ceil((columns * across) / 2), Math.ceil((rows * down) / 2));
  const { offsets, sizes } = piecesOf(page);
  if (offsets.length < columns * rows) throw damaged("it has fewer pixels than its size says");

  const compression = page.number(tags.compression) ?? compressions.none;
  const predictor = compression === compressions.none ? predictors.none : page.number(tags.predictor);
  const rowBytes = across * type.bytes;
  const pixels = new Uint8Array(width * height * type.bytes);
  for (let index = 0; index < columns * rows; index++) {
    const left = (index % columns) * across;
    const top = Math.floor(index / columns) * down;
    const lines = Math.min(down, height - top);
    // No packing doubles its input, so a larger claim only wastes time.
    const size =
      compression === compressions.none ? lines * rowBytes : Math.min(sizes[index] ?? 0, 2 * down * rowBytes + 64);
    const piece = unpack(file.readExactly(offsets[index]! + shift, size), compression, down * rowBytes);
    if (piece.length < lines * rowBytes) throw damaged("it has fewer pixels than its size says");
    const keptBytes = Math.min(across, width - left) * type.bytes;
    for (let line = 0; line < lines; line++) {
      const row = piece.subarray(line * rowBytes, (line + 1) * rowBytes);
      if (predictor === predictors.horizontal) addNeighbours(row, type);
      if (predictor === predictors.float) joinBytePlanes(row, type);
      pixels.set(row.subarray(0, keptBytes), ((top + line) * width + left) * type.bytes);
    }
  }
  return { width, height, values: samplesOf(pixels, type) };
}

function sampleTypeOf(page: Directory): SampleType {
  const isGrey = (page.number(tags.photometric) ?? photometrics.whiteIsZero) <= photometrics.blackIsZero;
  const bytes = (page.number(tags.bitsPerSample) ?? 1) / 8;
  if ((page.number(tags.samplesPerPixel) ?? 1) !== 1 || (!isGrey && bytes < 2)) {
    throw new InputError(
      "This TIFF is a colour picture and holds no temperature data. Use a 16-bit or float grey one.",
    );
  }
  const kind = kinds[page.number(tags.sampleFormat) ?? sampleFormats.unsigned] ?? "";
  const type = { kind, bytes, littleEndian: page.littleEndian };
  checkSampleType(type);
  return type;
}

/** Each sample was stored as its difference from the one before. Added byte by byte, for any width and order. */
function addNeighbours(row: Uint8Array, { bytes, littleEndian }: SampleType): void {
  for (let start = bytes; start < row.length; start += bytes) {
    for (let step = 0, carry = 0; step < bytes; step++) {
      const at = start + (littleEndian ? step : bytes - 1 - step);
      const sum = row[at]! + row[at - bytes]! + carry;
      row[at] = sum;
      carry = sum >> 8;
    }
  }
}

/** The row was stored as all its highest bytes, then all the next, and so on, each as a difference. */
function joinBytePlanes(row: Uint8Array, { bytes, littleEndian }: SampleType): void {
  const planes = Uint8Array.from(row);
  for (let at = 1; at < planes.length; at++) planes[at]! += planes[at - 1]!;
  const length = row.length / bytes;
  for (let plane = 0; plane < bytes; plane++) {
    const place = littleEndian ? bytes - 1 - plane : plane;
    for (let sample = 0; sample < length; sample++) row[sample * bytes + place] = planes[plane * length + sample]!;
  }
}
