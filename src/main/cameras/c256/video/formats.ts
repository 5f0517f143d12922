import type { VideoMode } from "../../../transports/links";
import { HEIGHT, WIDTH } from "../../infiray/detector";

export const formatNames = ["cds2", "cds3", "mipi", "lvcmos"] as const;
export type Format = (typeof formatNames)[number];

/** A line is this much picture, then this much temperature. LVCMOS has only one of the two. */
export const HALF_LINE_BYTES = WIDTH * 2;
/** Blanking, and all that the module sends while it starts: 80 10, read as a word. */
export const FILLER_WORD = 0x1080;

export function lineBytesOf(format: Format): number {
  return format === "lvcmos" ? HALF_LINE_BYTES : 2 * HALF_LINE_BYTES;
}

/** CDS2 and LVCMOS have 14 data lines. The other two bits of a captured word are whatever the grabber made them. */
export function wordMaskOf(format: Format): number {
  return format === "cds2" || format === "lvcmos" ? 0x3fff : 0xffff;
}

const modes = (width: number, ...codes: string[]): VideoMode[] =>
  codes.map((fourcc) => ({ fourcc, width, height: HEIGHT }));
const asPixelPairs = modes(2 * WIDTH, "UYVY");
/** MIPI receivers know RAW8 as grey or as one of the four Bayer orders. All leave the bytes alone. */
const asBytes = modes(4 * WIDTH, "GREY", "BA81", "GBRG", "GRBG", "RGGB");

/** The V4L2 modes that carry each format unchanged. A CDS3 receiver takes out the reference codes and blanking. */
export const videoModes: Record<Format, VideoMode[]> = {
  cds2: modes(2 * WIDTH, "Y16 ", "Y14 "),
  cds3: [...asPixelPairs, ...asBytes],
  mipi: [...asBytes, ...asPixelPairs],
  lvcmos: modes(WIDTH, "Y16 ", "Y14 "),
};
