import { checkImageSize } from "../../../core/limits";
import { damaged } from "../file-faults";
import type { ReadFormat } from "../format";
import { wholeText } from "../text/whole-text";
import { matrixSequence } from "../values/matrix-sequence";
import { type Matrix, samplesOf } from "../values/samples";

const GAP = String.raw`(?:\s|#[^\r\n]*[\r\n])+`;
const HEADER = new RegExp(String.raw`^P([25])${GAP}(\d+)${GAP}(\d+)${GAP}(\d+)\s`);
const MAX_HEADER_BYTES = 4096;
const LARGEST_VALUE = 65535;

/** Text or binary. Binary images of one size may follow one another. Values are never stretched to the maximum. */
export const readPgm: ReadFormat = (file, options) => {
  const head = file.read(0, MAX_HEADER_BYTES).toString("latin1");
  const text = head.startsWith("P5") ? head : wholeText(file);
  const [header, kind, ...numbers] = HEADER.exec(text.slice(0, MAX_HEADER_BYTES)) ?? [];
  const [width = 0, height = 0, largest = 0] = numbers.map(Number);
  if (!header || largest > LARGEST_VALUE) throw damaged("its header cannot be read");
  checkImageSize(width, height);
  if (kind === "2") {
    const values = textValues(text.slice(header.length), width * height);
    return matrixSequence(
      { name: file.name, length: 1, endsShort: false, read: () => ({ width, height, values }) },
      options,
    );
  }
  const type = { kind: "u", bytes: largest > 255 ? 2 : 1, littleEndian: false };
  const stride = header.length + width * height * type.bytes;
  const read = (index: number): Matrix => {
    const image = file.readExactly(index * stride, stride);
    if (image.toString("latin1", 0, header.length) !== header) throw damaged(`image ${index} has another header`);
    return { width, height, values: samplesOf(image.subarray(header.length), type) };
  };
  // A line end or two may follow the last image.
  const endsShort = file.size % stride > 2;
  return matrixSequence({ name: file.name, length: Math.floor(file.size / stride), endsShort, read }, options);
};

function textValues(text: string, length: number): Uint16Array {
  const values = new Uint16Array(length);
  let found = 0;
  for (const [word] of text.matchAll(/#.*|[^\s#]+/g)) {
    if (word.startsWith("#")) continue;
    if (!/^\d+$/.test(word) || Number(word) > LARGEST_VALUE) throw damaged(`"${word.slice(0, 20)}" is not a count`);
    values[found++] = Number(word);
  }
  if (found !== length) throw damaged(`it has ${found} pixels where its size says ${length}`);
  return values;
}
