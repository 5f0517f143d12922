import { wordsOf } from "../../../../core/words";
import { type Bits, fullScale } from "../protocol/format";
import { MEASURING_RANGE_DK } from "../protocol/models";

export type ByteOrder = "big" | "little";

/** One number a pixel, or undefined where the bytes cannot be pixels of that depth. */
export function unpackPixels(bytes: Uint8Array, bits: Bits, order: ByteOrder): Uint16Array | undefined {
  if (bits === 8) return Uint16Array.from(bytes);
  if (bits === 16) return wordsOf(bytes, order);
  const words = wordsOf(bytes);
  if (words.every((word) => word <= fullScale(bits))) return words;
  // Some capture ports put the pixel in the top bits, and fill the rest with zeros or with its own top bits.
  const spare = 16 - bits;
  const padding = (word: number): number => word % 2 ** spare;
  const leftAligned =
    words.every((word) => padding(word) === 0) || words.every((word) => padding(word) === word >> bits);
  return leftAligned ? words.map((word) => word >> spare) : undefined;
}

/** Whether most of these 16-bit pixels are temperatures that the camera can measure. */
export function looksLikeDecikelvin(pixels: Uint16Array): boolean {
  const { min, max } = MEASURING_RANGE_DK;
  // A cold sky reads somewhat below the specified range.
  return pixels.filter((pixel) => pixel >= min * 0.75 && pixel <= max).length > pixels.length / 2;
}

/** The manual and PHYTEC's driver disagree on it. In the wrong order, each step of 0.1 K becomes one of 25.6 K. */
export function detectByteOrder(imageBytes: Uint8Array): ByteOrder {
  const [big, little] = [wordsOf(imageBytes, "big"), wordsOf(imageBytes, "little")];
  const littleFits = looksLikeDecikelvin(little);
  if (littleFits !== looksLikeDecikelvin(big)) return littleFits ? "little" : "big";
  return roughness(little) < roughness(big) ? "little" : "big";
}

function roughness(pixels: Uint16Array): number {
  return pixels.reduce((sum, pixel, index) => sum + Math.abs(pixel - (pixels[index - 1] ?? pixel)), 0);
}
