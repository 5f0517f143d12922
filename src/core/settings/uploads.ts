import { InputError } from "../errors";
import { toHex } from "../hex";
import { joinBytes, viewOf } from "../words";
import type { BytesSpec } from "./value";

const IMAGE_HEADER_BYTES = 4;
const PALETTE_COLOURS = 256;
const PALETTE_BYTES = 3 * PALETTE_COLOURS;
/** Adobe's colour tables may end in a count and a transparent index. */
const ACT_TRAILER_BYTES = 4;

export const PALETTE_FILES = "768 bytes (.act, .lut), or text with a colour a line as R,G,B or #rrggbb";

/** Call before reading or decoding what may be large. */
export function checkUploadSize(name: string, byteLength: number, { maxLength }: BytesSpec): void {
  if (byteLength <= maxLength) return;
  throw new InputError(`${name} comes to ${byteLength} bytes, and the camera takes ${maxLength}. Use a smaller one.`);
}

/** The value of an "image" parameter. */
export function imageValue(width: number, height: number, rgba: Uint8Array): string {
  const header = new Uint8Array(IMAGE_HEADER_BYTES);
  viewOf(header).setUint16(0, width);
  viewOf(header).setUint16(2, height);
  return toHex(joinBytes([header, rgba]));
}

/** The value of a "palette" setting, from a file as bytes and as text. Fewer colours are spread over the whole. */
export function paletteValue(name: string, bytes: Uint8Array, text: string): string {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const parsed = lines.map(colourOf);
  const colours = parsed.filter((colour) => colour !== undefined);
  if (colours.length < 2) {
    if ([0, ACT_TRAILER_BYTES].includes(bytes.length - PALETTE_BYTES)) return toHex(bytes.subarray(0, PALETTE_BYTES));
    throw new InputError(`${name} is not a palette. Give ${PALETTE_FILES}.`);
  }
  // Titles may come first, but a row that is skipped among the colours would shift them all.
  const first = parsed.findIndex((colour) => colour !== undefined);
  const bad = lines.findIndex(
    (line, at) => !parsed[at] && (at > first ? /^[^#]*\w|^#\w/.test(line) : /^\d+\W+\d+\W+\d+\W*$/.test(line)),
  );
  if (bad >= 0) throw new InputError(`${name}, line ${bad + 1}: give a colour as R,G,B from 0 to 255, or #rrggbb.`);
  return toHex(
    new Uint8Array(PALETTE_BYTES).map((_, at) => {
      const place = (Math.floor(at / 3) * (colours.length - 1)) / (PALETTE_COLOURS - 1);
      const [low, high] = [colours[Math.floor(place)]![at % 3]!, colours[Math.ceil(place)]![at % 3]!];
      return Math.round(low + (high - low) * (place % 1));
    }),
  );
}

function colourOf(line: string): number[] | undefined {
  const bare = line.replaceAll('"', "");
  const hex = /^#([0-9a-f]{2})([0-9a-f]{2})([0-9a-f]{2})[\s,;]*$/i.exec(bare);
  if (hex) return hex.slice(1).map((pair) => Number.parseInt(pair, 16));
  const levels = /^(\d+)[\s,;]+(\d+)[\s,;]+(\d+)[\s,;]*$/.exec(bare)?.slice(1).map(Number);
  return levels?.every((level) => level <= 255) ? levels : undefined;
}
