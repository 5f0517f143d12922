import { SCRATCH, TABLE } from "../kernels/kernel-memory";
import { kernelsFor } from "../kernels/kernels-for";

/** Few enough to stay in the processor's cache on their way in and out. */
const CHUNK_PIXELS = 16_384;
const PAINTED = SCRATCH + 2 * CHUNK_PIXELS;

/** Gives each pixel the colour of its count. `colours` begins at the count `lowest`. */
export function lookUp(counts: Uint16Array, colours: Int32Array, lowest: number, pixels: Int32Array): void {
  const kernels = kernelsFor(counts.length);
  if (!kernels) {
    for (let index = 0; index < counts.length; index++) pixels[index] = colours[counts[index]! - lowest]!;
    return;
  }
  const { u16, i32 } = kernels;
  i32.set(colours, TABLE / 4 + lowest);
  for (let start = 0; start < counts.length; start += CHUNK_PIXELS) {
    const chunk = counts.subarray(start, start + CHUNK_PIXELS);
    u16.set(chunk, SCRATCH / 2);
    kernels.lookUp(SCRATCH, SCRATCH + 16 * Math.ceil(chunk.length / 8), PAINTED);
    pixels.set(i32.subarray(PAINTED / 4, PAINTED / 4 + chunk.length), start);
  }
}
