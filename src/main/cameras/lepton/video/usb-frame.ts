import type { Size } from "../../../../core/measure/region";
import { wordsOf } from "../../../../core/words";
import type { VideoMode } from "../../../transports/links";
import { LARGE, SMALL } from "../models";
import { type RawFrame, rgbFrame } from "./raw-frame";

export const Y16 = "Y16 ";

/** Of Y16 with its telemetry, which PureThermal always puts last. */
export function heightWithTelemetry({ width }: Size): number {
  return width === LARGE.width ? LARGE.height + 2 : SMALL.height + 3;
}

export interface UsbFormat {
  frameBytes: number;
  decode(bytes: Uint8Array): RawFrame;
}

/** Undefined for a mode that no PureThermal board has. */
export function usbFormatOf({ fourcc, width, height }: VideoMode): UsbFormat | undefined {
  const size = [SMALL, LARGE].find((each) => each.width === width);
  const telemetry = size && fourcc === Y16 && height === heightWithTelemetry(size);
  if (!size || (height !== size.height && !telemetry)) return undefined;
  const pixels = size.width * size.height;
  const format = (bytesPerPixel: number, decode: UsbFormat["decode"]): UsbFormat => ({
    frameBytes: width * height * bytesPerPixel,
    decode,
  });
  const grey = (greyAt: (pixel: number) => number): RawFrame => ({
    ...size,
    counts: new Uint16Array(pixels).map((_, pixel) => greyAt(pixel)),
    picture: true,
  });
  const coloured = (channelAt: (pixel: number, channel: number) => number): RawFrame =>
    rgbFrame(
      size,
      new Uint8Array(3 * pixels).map((_, at) => channelAt(Math.floor(at / 3), at % 3)),
    );
  switch (fourcc) {
    case Y16:
      return format(2, (bytes) => {
        const words = wordsOf(bytes);
        return { ...size, counts: words.slice(0, pixels), ...(telemetry && { telemetryWords: words.slice(pixels) }) };
      });
    case "GREY":
      return format(1, (bytes) => grey((pixel) => bytes[pixel]!));
    case "UYVY":
      return format(2, (bytes) => grey((pixel) => bytes[2 * pixel + 1]!));
    case "BGR3":
      return format(3, (bytes) => coloured((pixel, channel) => bytes[3 * pixel + 2 - channel]!));
    case "RGBP":
      return format(2, (bytes) => {
        const words = wordsOf(bytes);
        return coloured((pixel, channel) => rgb565Channel(words[pixel]!, channel));
      });
    default:
      return undefined;
  }
}

function rgb565Channel(word: number, channel: number): number {
  const highest = channel === 1 ? 0x3f : 0x1f;
  return Math.round((((word >> [11, 5, 0][channel]!) & highest) * 255) / highest);
}
