import type { Rgb } from "../../../core/image/colour";

/** Four bytes a pixel, as ImageData has them. */
export interface Raster {
  width: number;
  height: number;
  rgba: Uint8Array;
}

export function newRaster(width: number, height: number): Raster {
  return { width, height, rgba: new Uint8Array(width * height * 4) };
}

/** The same memory, a pixel an element. */
export function pixelsOf({ rgba, width, height }: Raster): Uint32Array {
  return new Uint32Array(rgba.buffer, rgba.byteOffset, width * height);
}

/** Lays `colour` over the pixel of that index. `cover` runs from 0 to 1. */
export function blendPixel({ rgba }: Raster, index: number, colour: Rgb, cover: number): void {
  for (let channel = 0; channel < 3; channel++) {
    const at = index * 4 + channel;
    rgba[at] = Math.round(rgba[at]! * (1 - cover) + colour[channel]! * cover);
  }
}
