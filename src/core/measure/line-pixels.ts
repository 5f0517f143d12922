import type { Point, Size } from "./region";

export interface LinePixel extends Point {
  /** Into the frame's counts. */
  index: number;
  /** Along the line from its first vertex, in pixels. */
  distance: number;
}

/**
 * The pixels along a line or polyline, in order, without those outside the frame. Each segment takes the nearest pixel
 * in every column it crosses, or every row if it is steep. A tie goes to the higher coordinate, so that a line has the
 * same pixels from either end.
 */
export function linePixels(points: Point[], { width, height }: Size): LinePixel[] {
  const pixels: LinePixel[] = [];
  const add = (x: number, y: number, distance: number): void => {
    if (x >= 0 && x < width && y >= 0 && y < height) pixels.push({ x, y, index: y * width + x, distance });
  };
  let from = points[0];
  if (!from) return pixels;
  add(from.x, from.y, 0);
  let travelled = 0;
  for (const to of points.slice(1)) {
    const across = to.x - from.x;
    const down = to.y - from.y;
    const steps = Math.max(Math.abs(across), Math.abs(down));
    const length = Math.hypot(across, down);
    for (let step = 1; step <= steps; step++) {
      const x = from.x + Math.round((across * step) / steps);
      const y = from.y + Math.round((down * step) / steps);
      add(x, y, travelled + (length * step) / steps);
    }
    travelled += length;
    from = to;
  }
  return pixels;
}
