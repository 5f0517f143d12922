import { InputError } from "../../../core/errors";
import { checkImageSize } from "../../../core/limits";
import { viewOf, wordsOf } from "../../../core/words";
import { damaged } from "../file-faults";
import type { Image } from "../single-frame";
import { GEOMETRY_BYTES, geometryAt, isLittleEndian, pixelSubtypes } from "./directory";

type Pixels = Omit<Image, "calibration">;

export async function readPixels(record: Buffer, subtype: number): Promise<Pixels> {
  const little = isLittleEndian(record);
  const view = viewOf(record);
  if (view.getUint16(geometryAt.pixelBytes, little) !== 2) throw damaged("its pixels are not marked as 16-bit");
  const width = view.getUint16(geometryAt.width, little);
  const height = view.getUint16(geometryAt.height, little);
  checkImageSize(width, height);
  const data = record.subarray(GEOMETRY_BYTES);

  if (subtype === pixelSubtypes.png) {
    const png = (await import("../png/decode-grey-png")).decodeGreyPng(data, little ? "little" : "big");
    if (png.width !== width || png.height !== height || png.bits !== 16) throw damaged("it gives two different sizes");
    return { width, height, counts: png.counts };
  }
  if (subtype === pixelSubtypes.jpegLs) {
    return { width, height, counts: await (await import("./decode-jpeg-ls")).decodeJpegLs(data, width, height) };
  }
  if (subtype !== pixelSubtypes.littleEndian && subtype !== pixelSubtypes.bigEndian) {
    throw new InputError(`Its pixels are packed in a way (${subtype}) that Graybody cannot read. Save it as a .seq.`);
  }
  const size = width * height * 2;
  if (data.length < size) throw damaged("it has fewer pixels than its size says");
  const order = subtype === pixelSubtypes.bigEndian ? "big" : "little";
  return { width, height, counts: wordsOf(new Uint8Array(data.subarray(0, size)), order) };
}
