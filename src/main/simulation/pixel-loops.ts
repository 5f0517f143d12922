// What a simulated camera does to every pixel of every frame. The plain loops round as the kernels do.
import { SCRATCH } from "../../core/kernels/kernel-memory";
import { kernelsFor } from "../../core/kernels/kernels-for";

/** Pixels at a time, which stay in the processor's cache between being copied in and out. */
const BLOCK = 8192;
const FIRST = SCRATCH / 4;
const { fround } = Math;

export interface Blend {
  before: Float32Array;
  after: Float32Array;
  /** How far from `before` to `after`. */
  share: number;
  noise: Float32Array;
  noiseGain: number;
}

export function blend({ before, after, share, noise, noiseGain }: Blend, image: Float32Array): void {
  const kernels = kernelsFor(image.length);
  if (!kernels) {
    const [toAfter, gain] = [fround(share), fround(noiseGain)];
    for (let at = 0; at < image.length; at++) {
      image[at] = before[at]! + fround(fround(fround(after[at]! - before[at]!) * toAfter) + fround(noise[at]! * gain));
    }
    return;
  }
  for (let start = 0; start < image.length; start += BLOCK) {
    const end = Math.min(start + BLOCK, image.length);
    kernels.f32.set(before.subarray(start, end), FIRST);
    kernels.f32.set(after.subarray(start, end), FIRST + BLOCK);
    kernels.f32.set(noise.subarray(start, end), FIRST + 2 * BLOCK);
    kernels.blend(SCRATCH, SCRATCH + 4 * BLOCK, 4 * BLOCK, share, noiseGain);
    image.set(kernels.f32.subarray(FIRST, FIRST + end - start), start);
  }
}

/** The nearest count to each temperature, held to 16 bits. */
export function quantise(kelvin: Float32Array, kelvinPerCount: number, counts: Uint16Array): void {
  const kernels = kernelsFor(kelvin.length);
  const scale = fround(1 / kelvinPerCount);
  if (!kernels) {
    for (let at = 0; at < kelvin.length; at++) {
      counts[at] = Math.min(Math.max(fround(fround(kelvin[at]! * scale) + 0.5), 0), 0xffff);
    }
    return;
  }
  const to = SCRATCH + 4 * BLOCK;
  for (let start = 0; start < kelvin.length; start += BLOCK) {
    const block = kelvin.subarray(start, start + BLOCK);
    kernels.f32.set(block, FIRST);
    kernels.quantise(SCRATCH, to, scale, to);
    counts.set(kernels.u16.subarray(to / 2, to / 2 + block.length), start);
  }
}

export function add(image: Float32Array, offsets: Float32Array): void {
  for (let at = 0; at < image.length; at++) image[at]! += offsets[at]!;
}
