import { bytesOf } from "../../../../core/words";

const NO_CHROMA = 0x80;

/** PureThermal's formats for viewing. Its UYVY is simulated without colour. */
export function encodePicture(fourcc: string, rgb: Uint8Array, greys: Uint16Array): Uint8Array {
  if (fourcc === "GREY") return Uint8Array.from(greys);
  if (fourcc === "UYVY") return bytesOf(greys.map((grey) => (grey << 8) | NO_CHROMA));
  if (fourcc === "BGR3") return rgb.map((_, at) => rgb[at + 2 - 2 * (at % 3)]!);
  return bytesOf(
    greys.map((_, at) => ((rgb[3 * at]! >> 3) << 11) | ((rgb[3 * at + 1]! >> 2) << 5) | (rgb[3 * at + 2]! >> 3)),
  );
}
