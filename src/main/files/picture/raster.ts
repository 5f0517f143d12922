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
