// Counts become what a prediction misses, modulo 65536, folded so that small misses of either sign are small numbers.

import { SCRATCH } from "../../../core/kernels/kernel-memory";
import { type Kernels, kernelsFor } from "../../../core/kernels/kernels-for";

/** The bits of a frame's predictor byte. With both, the differences between frames are differenced again. */
export const FROM_FRAME_BEFORE = 1;
export const FROM_PIXEL_BEFORE = 2;

export interface Planes {
  low: Uint8Array;
  high: Uint8Array;
}

/** A prime, so that the samples fall in every column. */
const SAMPLE_STEP = 97;

const fold = (miss: number): number => ((miss << 1) ^ ((miss << 16) >> 31)) & 0xffff;
const bitsOf = (miss: number): number => 32 - Math.clz32(fold(miss));

/** The predictor that does best on a sample of the pixels. */
export function choosePredictor(counts: Uint16Array, before: Uint16Array | undefined): number {
  if (!before) return FROM_PIXEL_BEFORE;
  let byFrame = 0;
  let byPixel = 0;
  let byBoth = 0;
  for (let index = 1; index < counts.length; index += SAMPLE_STEP) {
    const step = counts[index]! - counts[index - 1]!;
    byFrame += bitsOf(counts[index]! - before[index]!);
    byPixel += bitsOf(step);
    byBoth += bitsOf(step - (before[index]! - before[index - 1]!));
  }
  if (byFrame <= Math.min(byPixel, byBoth)) return FROM_FRAME_BEFORE;
  return byPixel <= byBoth ? FROM_PIXEL_BEFORE : FROM_FRAME_BEFORE | FROM_PIXEL_BEFORE;
}

type Masks = [frame: number, pixel: number];

export function toResiduals(counts: Uint16Array, before: Uint16Array, predictor: number, planes: Planes): void {
  const masks: Masks = [predictor & FROM_FRAME_BEFORE ? -1 : 0, predictor & FROM_PIXEL_BEFORE ? -1 : 0];
  const kernels = kernelsFor(counts.length);
  if (kernels) kernelResiduals(kernels, counts, before, masks, planes);
  else plainResiduals(counts, before, masks, planes);
}

function kernelResiduals(
  kernels: Kernels,
  counts: Uint16Array,
  before: Uint16Array,
  masks: Masks,
  planes: Planes,
): void {
  const padded = (counts.length + 7) & ~7;
  const apart = 2 * padded + 16;
  const at = SCRATCH + 16;
  const low = at + 2 * apart;
  const high = low + padded;
  kernels.u16[at / 2 - 1] = kernels.u16[(at + apart) / 2 - 1] = 0;
  kernels.u16.set(counts, at / 2);
  kernels.u16.set(before, (at + apart) / 2);
  kernels.residuals(at, at + 2 * padded, apart, ...masks, low, high);
  planes.low.set(kernels.u8.subarray(low, low + counts.length));
  planes.high.set(kernels.u8.subarray(high, high + counts.length));
}

function plainResiduals(
  counts: Uint16Array,
  before: Uint16Array,
  [frameMask, pixelMask]: Masks,
  { low, high }: Planes,
): void {
  for (let index = 0, left = 0; index < counts.length; index++) {
    const change = (counts[index]! - (before[index]! & frameMask)) | 0;
    const miss = (change - left) << 16;
    const folded = (miss >> 15) ^ (miss >> 31);
    left = change & pixelMask;
    low[index] = folded;
    high[index] = folded >> 8;
  }
}

export function fromResiduals({ low, high }: Planes, before: Uint16Array | undefined, predictor: number): Uint16Array {
  const counts = new Uint16Array(low.length);
  const base = before && predictor & FROM_FRAME_BEFORE ? before : counts;
  const pixelMask = predictor & FROM_PIXEL_BEFORE ? 0xffff : 0;
  for (let index = 0, left = 0; index < counts.length; index++) {
    const folded = low[index]! | (high[index]! << 8);
    const change = (((folded >> 1) ^ -(folded & 1)) + left) | 0;
    left = change & pixelMask;
    counts[index] = base[index]! + change;
  }
  return counts;
}

const CHANNELS = 3;

/** Each colour less that of the pixel before, modulo 256. */
export function toColourSteps(rgb: Uint8Array): Uint8Array {
  const steps = new Uint8Array(rgb);
  for (let index = CHANNELS; index < rgb.length; index++) steps[index] = rgb[index]! - rgb[index - CHANNELS]!;
  return steps;
}

export function fromColourSteps(steps: Uint8Array): Uint8Array {
  const rgb = new Uint8Array(steps);
  for (let index = CHANNELS; index < rgb.length; index++) rgb[index]! += rgb[index - CHANNELS]!;
  return rgb;
}
