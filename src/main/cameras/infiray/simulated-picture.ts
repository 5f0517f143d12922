import { PALETTE_STEPS, paletteById, paletteColours } from "../../../core/image/palettes";
import { HEIGHT, PIXELS, WIDTH } from "./detector";
import { type PixelOrder, samplings } from "./picture";

/** The vendor's palettes are not published, so a simulated camera paints with the nearest of ours. */
const standIns: [RegExp, string][] = [
  [/^white-hot|grey$/, "white-hot"],
  [/^black-hot/, "black-hot"],
  [/^iron/, "iron"],
  [/^lava/, "lava"],
  [/contrast/, "rainbow-contrast"],
  [/^rainbow/, "rainbow"],
  [/red/, "red-hot"],
  [/sky|ice|blue/, "arctic"],
  [/green/, "viridis"],
];

export function extremesOf(words: Uint16Array): { min: number; max: number } {
  let min = 0xffff;
  let max = 0;
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    if (word < min) min = word;
    if (word > max) max = word;
  }
  return { min, max };
}

/** Grey levels that run from black at `min` to white at `max`. */
export function stretch(words: Uint16Array, { min, max } = extremesOf(words)): Uint8ClampedArray {
  const gain = 255 / Math.max(max - min, 1);
  const levels = new Uint8ClampedArray(PIXELS);
  for (let index = 0; index < PIXELS; index++) levels[index] = (words[index]! - min) * gain;
  return levels;
}

/** Writes the levels in colour to the start of each row of `target`. */
export function paintPicture(
  levels: Uint8ClampedArray,
  palette: string,
  order: PixelOrder,
  target: Uint8Array,
  rowBytes: number,
): void {
  const colours = yCbCrOf(palette);
  const { luma, cb, cr } = samplings[order];
  for (let row = 0, pixel = 0; row < HEIGHT; row++) {
    for (let at = row * rowBytes, end = at + WIDTH * 2; at < end; at += 4, pixel += 2) {
      const first = levels[pixel]! * 3;
      target[at + luma] = colours[first]!;
      target[at + luma + 2] = colours[levels[pixel + 1]! * 3]!;
      target[at + cb] = colours[first + 1]!;
      target[at + cr] = colours[first + 2]!;
    }
  }
}

function yCbCrOf(palette: string): Uint8ClampedArray {
  const standIn = standIns.find(([name]) => name.test(palette))?.[1] ?? "plasma";
  const rgba = new Uint8Array(paletteColours(paletteById(standIn)).buffer);
  const colours = new Uint8ClampedArray(PALETTE_STEPS * 3);
  for (let step = 0; step < PALETTE_STEPS; step++) {
    const red = rgba[step * 4]!;
    const blue = rgba[step * 4 + 2]!;
    const y = 0.299 * red + 0.587 * rgba[step * 4 + 1]! + 0.114 * blue;
    colours[step * 3] = y;
    colours[step * 3 + 1] = 128 + (blue - y) / 1.772;
    colours[step * 3 + 2] = 128 + (red - y) / 1.402;
  }
  return colours;
}
