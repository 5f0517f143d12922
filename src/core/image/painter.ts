import type { Frame } from "../frame";
import { COUNT_LEVELS, type Conversion } from "../radiometry/conversion";
import { PALETTE_STEPS, type Palette, paletteColours } from "./palettes";
import type { ValueRange } from "./view";

/** Pixels that the camera could not measure, as R, G, B. */
export const outOfRangeColours = { under: [0, 190, 255], over: [0, 255, 90] } as const;

const packed = (rgb: readonly number[]): number => new Uint32Array(Uint8Array.of(...rgb, 255).buffer)[0]!;

/** Turns counts into colours, for the screen and for exported pictures alike. */
export class Painter {
  readonly #colourOfCount = new Uint32Array(COUNT_LEVELS);
  #inputs: unknown[] = [];

  /** `target` holds four bytes a pixel, as ImageData does. */
  paint(
    frame: Pick<Frame, "counts" | "rgb">,
    conversion: Conversion,
    palette: Palette,
    range: ValueRange,
    target: Uint8ClampedArray | Uint8Array,
  ): void {
    const { counts, rgb } = frame;
    if (rgb) {
      copyPicture(rgb, target);
      return;
    }
    const colourOfCount = this.#table(conversion, palette, range);
    const pixels = new Uint32Array(target.buffer, target.byteOffset, counts.length);
    for (let index = 0; index < counts.length; index++) pixels[index] = colourOfCount[counts[index]!]!;
  }

  #table(conversion: Conversion, palette: Palette, { low, high }: ValueRange): Uint32Array {
    const colourOfCount = this.#colourOfCount;
    const inputs = [conversion, palette, low, high];
    if (inputs.every((input, index) => input === this.#inputs[index])) return colourOfCount;
    this.#inputs = inputs;
    const colours = paletteColours(palette);
    const { table, minValidCount, maxValidCount } = conversion;
    const stepsPerUnit = PALETTE_STEPS / (high - low);
    for (let count = minValidCount; count <= maxValidCount; count++) {
      const step = (table[count]! - low) * stepsPerUnit;
      colourOfCount[count] = colours[step >= PALETTE_STEPS ? PALETTE_STEPS - 1 : step > 0 ? step | 0 : 0]!;
    }
    colourOfCount.fill(packed(outOfRangeColours.under), 0, minValidCount);
    colourOfCount.fill(packed(outOfRangeColours.over), maxValidCount + 1);
    return colourOfCount;
  }
}

function copyPicture(rgb: Uint8Array, target: Uint8ClampedArray | Uint8Array): void {
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    target[to] = rgb[from]!;
    target[to + 1] = rgb[from + 1]!;
    target[to + 2] = rgb[from + 2]!;
    target[to + 3] = 255;
  }
}
