import { InputError } from "../../../core/errors";
import { checkImageSize } from "../../../core/limits";
import { damaged } from "../file-faults";
import type { ReadFormat } from "../format";
import type { InputFile } from "../input-file";
import { withSidecar } from "../note/sidecar";
import { matrixSequence } from "../values/matrix-sequence";
import { checkSampleType, type Matrix, type SampleType, samplesOf } from "../values/samples";

interface NpyHeader {
  type: SampleType;
  shape: number[];
  columnsFirst: boolean;
  dataAt: number;
}

const VERSION_AT = 6;
const LENGTH_AT = 8;
const MAX_HEADER_BYTES = 4096;
const GATHER_BYTES = 4 * 1024 * 1024;

export const readNpy: ReadFormat = (file, options) => {
  const { type, shape, columnsFirst, dataAt } = readHeader(file);
  // A last axis of 1 is the single channel that imaging libraries add.
  const axes = shape.length > 2 && shape.at(-1) === 1 ? shape.slice(0, -1) : shape;
  const isColour = axes.length === 3 && axes[2]! <= 4 && Math.min(axes[0]!, axes[1]!) >= 16;
  if (axes.length < 2 || axes.length > 3 || isColour) {
    const wanted = "(height, width) or (frames, height, width)";
    throw new InputError(`Its shape is (${shape.join(", ")}), which is no thermal image. Save it as ${wanted}.`);
  }
  const [claimed = 1, height = 0, width = 0] = axes.length === 2 ? [1, ...axes] : axes;
  checkImageSize(width, height);
  const frameBytes = width * height * type.bytes;
  const present = Math.min(Math.floor((file.size - dataAt) / frameBytes), claimed);

  /** In Fortran order the frame varies fastest, so each one is spread over the whole file. */
  const gather = (index: number): Uint8Array => {
    const bytes = new Uint8Array(frameBytes);
    const stride = claimed * type.bytes;
    const batch = Math.ceil(GATHER_BYTES / stride);
    for (let start = 0; start < width * height; start += batch) {
      const length = Math.min(batch, width * height - start);
      const stored = file.readExactly(dataAt + start * stride + index * type.bytes, (length - 1) * stride + type.bytes);
      for (let step = 0; step < length; step++) {
        const to = (((start + step) % height) * width + Math.floor((start + step) / height)) * type.bytes;
        for (let byte = 0; byte < type.bytes; byte++) bytes[to + byte] = stored[step * stride + byte]!;
      }
    }
    return bytes;
  };
  const read = (index: number): Uint8Array =>
    columnsFirst ? gather(index) : file.readExactly(dataAt + index * frameBytes, frameBytes);
  const matrixAt = (index: number): Matrix => ({ width, height, values: samplesOf(read(index), type) });
  const length = columnsFirst && present < claimed ? 0 : present;
  const bare = matrixSequence({ name: file.name, length, endsShort: present < claimed, read: matrixAt }, options);
  return withSidecar(file, bare, matrixAt, options);
};

function readHeader(file: InputFile): NpyHeader {
  const head = file.read(0, MAX_HEADER_BYTES);
  const lengthBytes = head.readUInt8(VERSION_AT) === 1 ? 2 : 4;
  const dataAt = LENGTH_AT + lengthBytes + head.readUIntLE(LENGTH_AT, lengthBytes);
  const text = head.toString("latin1", LENGTH_AT + lengthBytes, dataAt).replaceAll('"', "'");
  const shape = /'shape': *\(([\d, L]*)\)/.exec(text)?.[1];
  if (shape === undefined || !text.includes("'descr'")) throw damaged("its header cannot be read");
  const [, order, kind = "", bytes] = /'descr': *'([<>|=]?)([a-z])(\d+)'/.exec(text) ?? [];
  const type = { kind, bytes: Number(bytes), littleEndian: order !== ">" };
  checkSampleType(type);
  const columnsFirst = /'fortran_order': *True/.test(text);
  return { type, shape: (shape.match(/\d+/g) ?? []).map(Number), columnsFirst, dataAt };
}
