import { isLine, type Point, type Shape } from "./region";

export const fieldOfViewRangeDeg = { min: 0.1, max: 170 };

/** The side of what one pixel sees of a flat target that faces the camera. Null until both figures are known. */
export function pixelSizeMm(
  widthPixels: number,
  horizontalFovDeg: number | null | undefined,
  distanceM: number | null | undefined,
): number | null {
  if (!horizontalFovDeg || !distanceM) return null;
  return (2000 * distanceM * Math.tan((horizontalFovDeg * Math.PI) / 360)) / widthPixels;
}

/** In pixels, from the centre of the first to the centre of the last. */
export function pathLength(points: Point[]): number {
  return points
    .slice(1)
    .reduce((sum, { x, y }, index) => sum + Math.hypot(x - points[index]!.x, y - points[index]!.y), 0);
}

/** A line's length, or the area of the pixels that any other shape measures. */
export function physicalSize(shape: Shape, pixels: number, pixelMm: number): { value: number; unit: "mm" | "mm²" } {
  if (isLine(shape)) return { value: pathLength(shape.points) * pixelMm, unit: "mm" };
  return { value: pixels * pixelMm ** 2, unit: "mm²" };
}
