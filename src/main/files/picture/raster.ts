/** Four bytes a pixel, as ImageData has them. */
export interface Raster {
  width: number;
  height: number;
  rgba: Uint8Array;
}

export type Rgb = readonly [number, number, number];

export function newRaster(width: number, height: number): Raster {
  return { width, height, rgba: new Uint8Array(width * height * 4) };
}

/** The same memory, a pixel an element. */
export function pixelsOf({ rgba, width, height }: Raster): Uint32Array {
  return new Uint32Array(rgba.buffer, rgba.byteOffset, width * height);
}

export function packedColour(rgb: Rgb): number {
  return new Uint32Array(Uint8Array.of(...rgb, 255).buffer)[0]!;
}

/** Draws `source` at the top left of `target`, each of its pixels as a square. */
export function drawEnlarged(target: Raster, source: Raster, factor: number): void {
  const from = pixelsOf(source);
  const to = pixelsOf(target);
  for (let y = 0; y < source.height * factor; y++) {
    const row = Math.floor(y / factor) * source.width;
    for (let x = 0; x < source.width * factor; x++) to[y * target.width + x] = from[row + Math.floor(x / factor)]!;
  }
}
