import { InputError } from "../../../core/errors";
import { damageWarnings, MAX_DAMAGED_PLACES } from "../damage-warnings";
import { damaged } from "../file-faults";
import type { ReadFormat } from "../format";
import type { InputFile } from "../input-file";
import { frameOf, infoOf } from "../single-frame";
import { encodingOf } from "../text/text-encoding";
import { PIXEL_TEXT_BYTES, parseImage, type TcamImage } from "./parse-image";

const SEPARATOR = 0x03;
/** Room for an image's telemetry and metadata, which take under 1000 bytes. */
const MAX_OTHER_BYTES = 4096;

/** A .tjsn is one image in JSON. A .tmjsn is several with a separator, then a summary. */
export const readTcam: ReadFormat = (file, options) => {
  const encoding = encodingOf(file.read(0, 4));
  if (encoding !== "8-bit") {
    throw new InputError(`This tCam file was saved again as ${encoding.toUpperCase()}. Save it as UTF-8.`);
  }
  const images: { start: number; end: number }[] = [];
  const damage = { damaged: 0, endsShort: false };
  for (let start = 0, others = 0; start < file.size; ) {
    let end = imageEnd(file, start);
    if (end !== null) images.push({ start, end });
    else {
      const rest = file.read(start, 2 * (PIXEL_TEXT_BYTES + MAX_OTHER_BYTES));
      const separator = rest.indexOf(SEPARATOR);
      end = separator < 0 || ++others > MAX_DAMAGED_PLACES ? file.size : start + separator;
      const text = rest.toString("latin1", 0, end - start).trim();
      if (others > MAX_DAMAGED_PLACES || (text !== "" && !/^\{\s*"video_info"/.test(text))) {
        damage.damaged++;
        damage.endsShort = end >= file.size - 1;
      }
    }
    start = end + 1;
  }
  if (images.length === 0) throw damaged("it holds no whole image");
  const parse = (index: number): TcamImage => {
    const { start, end } = images[index]!;
    return parseImage(file.read(start, end - start).toString("utf8"), options);
  };
  const first = parse(0);
  return {
    info: infoOf(file.name, first.info),
    warnings: damageWarnings(images.length, damage),
    damaged: damage.damaged,
    untimed: first.image.timeMs === undefined,
    timeline: { length: images.length, read: async (index) => frameOf(parse(index).image, index) },
  };
};

/** Skips the pixels unread, so that a long movie opens at once. Null where no whole image starts here. */
function imageEnd(file: InputFile, start: number): number | null {
  if (file.read(start, MAX_OTHER_BYTES).includes(SEPARATOR)) return null;
  const tail = file.read(start + PIXEL_TEXT_BYTES, MAX_OTHER_BYTES);
  const length = tail.includes(SEPARATOR) ? tail.indexOf(SEPARATOR) : tail.length;
  const isClosed = /["}]\s*\}$/.test(tail.toString("latin1", 0, length).trimEnd());
  return isClosed ? start + PIXEL_TEXT_BYTES + length : null;
}
