import { conversionFor } from "../../../core/radiometry/conversion";
import type { WriteFormat } from "../format";
import { frameNote, noteText } from "../note/frame-note";
import { exportedBytes } from "../values/exported-values";
import { commonFields, encodeDirectory, encodeHeader, type Field, numberField } from "./encode-directory";
import { compressions, type Flavour, fieldTypes, flavours, photometrics, sampleFormats, tags } from "./tags";

interface WrittenPage {
  width: number;
  height: number;
  timeMs: number;
  inCounts: boolean;
  noteAt: number;
  noteBytes: number;
  pixelsAt: number;
}

const CLASSIC_LIMIT_BYTES = 2 ** 32;

/** The directories come last, when it is known whether the file needs to be a BigTIFF. */
export const writeTiff: WriteFormat = async (output, { frames, info, workspace }) => {
  const pages: WrittenPage[] = [];
  await output.append(new Uint8Array(flavours.big.headerBytes));
  for await (const frame of frames) {
    const { width, height, timeMs } = frame;
    const conversion = conversionFor(frame.calibration, workspace.parameters);
    const note = `${noteText(frameNote(frame, conversion, pages.length === 0 ? { info, workspace } : undefined))}\0`;
    const noteAt = output.size;
    await output.append(note.padEnd(Math.ceil((noteAt + note.length) / 4) * 4 - noteAt, "\0"));
    const inCounts = conversion.unit === "counts";
    pages.push({ width, height, timeMs, inCounts, noteAt, noteBytes: note.length, pixelsAt: output.size });
    await output.append(exportedBytes(frame, conversion));
  }

  const directoryBytes = encodeDirectory(fieldsOf(pages[0]!, info.model, flavours.big), flavours.big, 0, true).length;
  const flavour = output.size + pages.length * directoryBytes < CLASSIC_LIMIT_BYTES ? flavours.classic : flavours.big;
  await output.patch(0, encodeHeader(flavour, output.size));
  for (const page of pages) {
    await output.append(
      encodeDirectory(fieldsOf(page, info.model, flavour), flavour, output.size, page === pages.at(-1)),
    );
  }
};

function fieldsOf(page: WrittenPage, model: string | undefined, flavour: Flavour): Field[] {
  const { short, long, long8, text } = fieldTypes;
  const pixelBytes = page.inCounts ? 2 : 4;
  return [
    numberField(tags.width, long, page.width),
    numberField(tags.height, long, page.height),
    numberField(tags.bitsPerSample, short, pixelBytes * 8),
    numberField(tags.compression, short, compressions.none),
    numberField(tags.photometric, short, photometrics.blackIsZero),
    { tag: tags.description, type: text, count: page.noteBytes, value: page.noteAt },
    numberField(tags.stripOffsets, flavour === flavours.big ? long8 : long, page.pixelsAt),
    numberField(tags.samplesPerPixel, short, 1),
    numberField(tags.rowsPerStrip, long, page.height),
    numberField(tags.stripByteCounts, long, page.width * page.height * pixelBytes),
    numberField(tags.sampleFormat, short, page.inCounts ? sampleFormats.unsigned : sampleFormats.float),
    ...commonFields(model, page.timeMs),
  ];
}
