import { InputError } from "../../../core/errors";
import type { Rgb } from "../../../core/image/colour";
import type { ColourList } from "../../../core/image/colour-list";

const TABLE_BYTES = 768;
const ICOL_HEADER_BYTES = 32;
const RIFF_COLOURS_AT = 24;

/** ImageJ's and HDF's tables, Adobe's .act and Microsoft's RIFF .pal. */
export function binaryColours(bytes: Buffer, ending: string | undefined): ColourList {
  const table = (count: number, start: number, colourStep: number, channelStep: number): Rgb[] => {
    if (start + (count - 1) * colourStep + 2 * channelStep >= bytes.length) {
      throw new InputError("It ends before its last colour. Copy it again.");
    }
    return Array.from({ length: count }, (_, index) => {
      const at = start + index * colourStep;
      return [bytes[at]!, bytes[at + channelStep]!, bytes[at + 2 * channelStep]!];
    });
  };
  if (bytes.length > ICOL_HEADER_BYTES && bytes.toString("latin1", 0, 4) === "ICOL") {
    const count = bytes.readUInt16BE(6);
    return { colours: table(count, ICOL_HEADER_BYTES, 1, count) };
  }
  if (bytes.length > RIFF_COLOURS_AT && /^RIFF.{4}PAL data/s.test(bytes.toString("latin1", 0, 16))) {
    return { colours: table(bytes.readUInt16LE(RIFF_COLOURS_AT - 2), RIFF_COLOURS_AT, 4, 1) };
  }
  if (bytes.length === TABLE_BYTES + 4)
    return { colours: table(Math.min(bytes.readUInt16BE(TABLE_BYTES) || 256, 256), 0, 3, 1) };
  if (bytes.length !== TABLE_BYTES) {
    throw new InputError(
      "This is no palette file that Graybody knows. Use .pal, .lut, .act, .gpl, .cpt, .csv or .json.",
    );
  }
  const [byColour, byChannel] = [table(256, 0, 3, 1), table(256, 0, 1, 256)];
  if (ending === "act" || ending === "lut") return { colours: ending === "act" ? byColour : byChannel };
  // Other endings are used for both orders. Read in the wrong one, a palette jumps about or turns grey.
  return { colours: roughness(byColour) < roughness(byChannel) ? byColour : byChannel };
}

function roughness(colours: Rgb[]): number {
  const steps = colours
    .slice(1)
    .flatMap((colour, at) => colour.map((level, channel) => level - colours[at]![channel]!));
  return steps.reduce((sum, step) => sum + step * step, 0);
}
