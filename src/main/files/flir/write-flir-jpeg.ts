import jpeg from "jpeg-js";
import type { WriteFormat } from "../format";
import { appSegment } from "../jpeg/segments";
import { renderPicture } from "../picture/render-picture";
import { commonFields, encodeDirectory, encodeHeader, numberField } from "../tiff/encode-directory";
import { fieldTypes, flavours, tags } from "../tiff/tags";
import { blockWriter } from "./block-writer";
import { flirChunks } from "./jpeg-chunks";

const QUALITY = 92;
const JFIF_LENGTH_AT = 4;
const CHROMA_CENTRED = 1;

/** An ordinary picture for any viewer, with the measurements in segments that FLIR's tools know. */
export const writeFlirJpeg: WriteFormat = async (output, job) => {
  const { first, info, workspace, unit } = job;
  const chunks = flirChunks(blockWriter(job, "big")(first));
  const { width, height, rgba } = renderPicture(first, workspace, unit);
  const picture = jpeg.encode({ width, height, data: rgba }, QUALITY).data;
  const afterJfif = JFIF_LENGTH_AT + picture.readUInt16BE(JFIF_LENGTH_AT);
  const exif = exifSegment(info.model, first.timeMs);
  await output.append(Buffer.concat([picture.subarray(0, afterJfif), exif, ...chunks, picture.subarray(afterJfif)]));
};

function exifSegment(model: string | undefined, timeMs: number): Buffer {
  const { classic } = flavours;
  const fields = [
    ...commonFields(model, timeMs),
    numberField(tags.chromaPositioning, fieldTypes.short, CHROMA_CENTRED),
  ];
  const directory = encodeDirectory(fields, classic, classic.headerBytes, true);
  return appSegment(1, Buffer.from("Exif\0\0"), encodeHeader(classic, classic.headerBytes), directory);
}
