import { basename } from "node:path";
import { InputError } from "../../../../core/errors";
import { toHex } from "../../../../core/hex";
import { checkUploadSize, imageValue, paletteValue } from "../../../../core/settings/uploads";
import type { BytesSpec } from "../../../../core/settings/value";
import { decodeText } from "../../../files/text/text-encoding";
import { readSmallFile } from "../../storage/read-small-file";

const PNG_SIGNATURE = "89504e47";
const JPEG_SIGNATURE = "ffd8";
const PNG_SIZE_OFFSET = 16;

/** The value of a bytes setting or parameter, from a file of the kind that it names. */
export async function valueFromFile(path: string, spec: BytesSpec): Promise<string> {
  const name = basename(path);
  const bytes = await readSmallFile(path);
  if (spec.content === "palette") return paletteValue(name, bytes, decodeText(bytes));
  if (spec.content !== "image") {
    checkUploadSize(name, bytes.length, spec);
    return toHex(bytes);
  }
  try {
    return await decodeImage(name, bytes, spec);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is damaged, or far too large. Save it again as a small PNG.`);
  }
}

async function decodeImage(name: string, bytes: Buffer, spec: BytesSpec): Promise<string> {
  const head = bytes.toString("hex", 0, 4);
  if (head.startsWith(JPEG_SIGNATURE)) {
    const jpeg = (await import("jpeg-js")).default;
    const { width, height, data } = jpeg.decode(bytes, { useTArray: true, maxResolutionInMP: 16 });
    checkUploadSize(name, data.length, spec);
    return imageValue(width, height, data);
  }
  if (head !== PNG_SIGNATURE) throw new InputError(`${name} is not a PNG or JPEG image. Convert it first.`);
  checkUploadSize(name, 4 * bytes.readUInt32BE(PNG_SIZE_OFFSET) * bytes.readUInt32BE(PNG_SIZE_OFFSET + 4), spec);
  const { decode, convertIndexedToRgb } = await import("fast-png");
  const png = decode(bytes);
  if (!png.palette && png.depth < 8) throw new InputError(`${name} has too few bits a pixel. Save it with 8.`);
  const samples = png.palette && png.channels === 1 ? convertIndexedToRgb(png) : png.data;
  const channels = samples.length / (png.width * png.height);
  const shift = png.depth === 16 ? 8 : 0;
  const rgba = new Uint8Array(png.width * png.height * 4).map((_, at) => {
    const pixel = (at >> 2) * channels;
    if (at % 4 < 3) return samples[pixel + (channels < 3 ? 0 : at % 4)]! >> shift;
    if (channels % 2 === 0) return samples[pixel + channels - 1]! >> shift;
    // Without an alpha channel, a PNG may name one colour as transparent.
    return png.transparency?.every((level, channel) => samples[pixel + channel] === level) ? 0 : 255;
  });
  return imageValue(png.width, png.height, rgba);
}
