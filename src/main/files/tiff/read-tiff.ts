import { InputError } from "../../../core/errors";
import type { Frame } from "../../../core/frame";
import { UNIT_ASSUMED } from "../../../core/radiometry/calibration";
import { damageWarnings } from "../damage-warnings";
import { damaged, printable } from "../file-faults";
import type { ReadFormat } from "../format";
import type { InputFile } from "../input-file";
import { embeddedIn } from "../note/frame-note";
import { notedImage } from "../note/noted-image";
import { parseNote } from "../note/parse-note";
import { frameOf, infoOf } from "../single-frame";
import { imageOf, meaningOf } from "../values/meaning";
import { Directory, readHeader, type TiffHeader } from "./directory";
import { piecesOf, readPage } from "./read-page";
import { compressions, tags } from "./tags";

interface PageIndex {
  length: number;
  endsShort: boolean;
  /** The offset of a page's directory, and how far its pixels lie beyond where that says. */
  locate(index: number): { offset: number; shift: number };
}

const THUMBNAIL_OR_MASK = 0b101;

/** Not left to a TIFF library, as those need the whole file in memory or unpack without a bound. */
export const readTiff: ReadFormat = (file, options) => {
  const header = readHeader(file);
  const { length, endsShort, locate } = indexPages(file, header);
  if (length === 0) throw damaged("it holds no whole page");
  const firstPage = new Directory(file, header, locate(0).offset);
  const first = readPage(file, firstPage);
  const firstNote = parseNote(firstPage.text(tags.description));
  const meaning = firstNote ? undefined : meaningOf(first.values, options);
  const damage = { damaged: Number(endsShort), endsShort };
  return {
    info: infoOf(file.name, firstNote?.source ?? { model: printable(firstPage.text(tags.model)) || undefined }),
    warnings: damageWarnings(length, damage),
    damaged: damage.damaged,
    untimed: !firstNote,
    embedded: embeddedIn(firstNote),
    // Temperatures that Graybody measured itself are in no doubt.
    takesUnit: !firstNote || firstNote.unit === "counts" || firstNote.assumed?.startsWith(UNIT_ASSUMED),
    timeline: {
      length,
      async read(index): Promise<Frame> {
        const { offset, shift } = locate(index);
        const page = new Directory(file, header, offset);
        const matrix = index === 0 ? first : readPage(file, page, shift);
        const note = firstNote && parseNote(page.text(tags.description));
        if (note) return frameOf(notedImage(matrix, note, options), index);
        return frameOf(imageOf(matrix, meaning ?? meaningOf(matrix.values, options)), index);
      },
    },
  };
};

function indexPages(file: InputFile, header: TiffHeader): PageIndex {
  const offsets: number[] = [];
  const seen = new Set<number>();
  let at = header.firstDirectory;
  try {
    while (at !== 0 && !seen.has(at)) {
      seen.add(at);
      const page = new Directory(file, header, at);
      if (((page.number(tags.subfileType) ?? 0) & THUMBNAIL_OR_MASK) === 0) offsets.push(at);
      at = page.next;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const listed = offsets.length;
  while (offsets.length > 0 && !isWhole(file, header, offsets.at(-1)!)) offsets.pop();
  const stack = offsets.length === 1 ? imageJStack(file, header, offsets[0]!) : null;
  const endsShort = at !== 0 || offsets.length < listed;
  return stack ?? { length: offsets.length, endsShort, locate: (index) => ({ offset: offsets[index]!, shift: 0 }) };
}

function isWhole(file: InputFile, header: TiffHeader, offset: number): boolean {
  try {
    const { offsets, sizes } = piecesOf(new Directory(file, header, offset));
    return offsets.length > 0 && offsets.every((start, index) => start + (sizes[index] ?? 0) <= file.size);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Beyond 4 GiB, ImageJ describes only the first page of a stack and lets the rest follow it. */
function imageJStack(file: InputFile, header: TiffHeader, offset: number): PageIndex | null {
  const page = new Directory(file, header, offset);
  const claimed = Number(/^ImageJ=.*?^images=(\d+)$/ms.exec(page.text(tags.description).slice(0, 1024))?.[1]);
  const { offsets, sizes } = piecesOf(page);
  const pageBytes = sizes.reduce((sum, size) => sum + size, 0);
  const isPlain = (page.number(tags.compression) ?? compressions.none) === compressions.none;
  if (!(claimed > 1 && isPlain && pageBytes > 0)) return null;
  const length = Math.min(claimed, Math.floor((file.size - offsets[0]!) / pageBytes));
  return { length, endsShort: length < claimed, locate: (index) => ({ offset, shift: index * pageBytes }) };
}
