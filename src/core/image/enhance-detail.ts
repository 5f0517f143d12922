import type { Frame } from "../frame";
import { PALETTE_STEPS } from "./palettes";

/** Marks a count whose colour is not the palette's, and must stay. */
export const KEEPS_COLOUR = 0x100;
/** In palette steps. Larger differences are edges that need no help, and would get a halo. */
const LARGEST_DETAIL = 16;

/** Repaints `pixels` with each one's difference from its four neighbours, in palette steps, multiplied by `gain`. */
export function enhanceDetail(
  { counts, width, height }: Pick<Frame, "counts" | "width" | "height">,
  stepOfCount: Uint16Array,
  colours: Uint32Array,
  gain: number,
  pixels: Int32Array,
): void {
  // By four times the difference, which is a whole number.
  const reach = 4 * PALETTE_STEPS;
  const shifts = new Int16Array(2 * reach);
  for (let index = 0; index < shifts.length; index++) {
    const detail = Math.min(Math.max((index - reach) / 4, -LARGEST_DETAIL), LARGEST_DETAIL);
    shifts[index] = Math.round(detail * (gain - 1));
  }
  const clamped = new Uint32Array(3 * PALETTE_STEPS).fill(colours[0]!).fill(colours.at(-1)!, PALETTE_STEPS);
  clamped.set(colours, PALETTE_STEPS);

  for (let y = 0; y < height; y++) {
    const up = y > 0 ? width : 0;
    const down = y < height - 1 ? width : 0;
    const last = (y + 1) * width - 1;
    let here = stepOfCount[counts[y * width]!]!;
    let left = here;
    for (let index = y * width; index <= last; index++) {
      const right = stepOfCount[counts[index < last ? index + 1 : index]!]!;
      if (here < KEEPS_COLOUR) {
        const vertical = (stepOfCount[counts[index - up]!]! & 0xff) + (stepOfCount[counts[index + down]!]! & 0xff);
        const around = (left & 0xff) + (right & 0xff) + vertical;
        pixels[index] = clamped[PALETTE_STEPS + here + shifts[reach + 4 * here - around]!]!;
      }
      left = here;
      here = right;
    }
  }
}
