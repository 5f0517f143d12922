import { InputError } from "../../../core/errors";
import { damaged } from "../file-faults";
import { type AppSegment, appSegment } from "../jpeg/segments";

const SIGNATURE = "FLIR\0";
const HEAD_BYTES = 8;
const NUMBER_AT = 6;
const LAST_NUMBER_AT = 7;
const CHUNK_BYTES = 65524;
const MAX_CHUNKS = 256;

/** The FFF block that a JPEG carries in slices, or null. */
export function joinFlirChunks(segments: AppSegment[]): Buffer | null {
  const chunks = segments
    .filter(({ app, payload }) => app === 1 && payload.toString("latin1", 0, SIGNATURE.length) === SIGNATURE)
    .map(({ payload }) => payload);
  if (chunks.length === 0) return null;
  // Some programs number every chunk 0. The sort is stable, so those stay in file order.
  chunks.sort((a, b) => a.readUInt8(NUMBER_AT) - b.readUInt8(NUMBER_AT));
  const numbered = chunks.at(-1)!.readUInt8(NUMBER_AT) > 0;
  if (numbered && chunks.some((chunk, index) => chunk[NUMBER_AT] !== index)) {
    throw damaged("a part of its temperature data is missing");
  }
  return Buffer.concat(chunks.map((chunk) => chunk.subarray(HEAD_BYTES)));
}

export function flirChunks(block: Buffer): Buffer[] {
  const length = Math.ceil(block.length / CHUNK_BYTES);
  if (length > MAX_CHUNKS) throw new InputError("This image is too large for a FLIR JPEG. Export it as .tif.");
  return Array.from({ length }, (_, index) => {
    const head = Buffer.from(`${SIGNATURE}\x01\0\0`, "latin1");
    head[NUMBER_AT] = index;
    head[LAST_NUMBER_AT] = length - 1;
    return appSegment(1, head, block.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES));
  });
}
