import type { Point, Rectangle, Shape, Size } from "./region";

/** The smallest block of whole pixels that holds a shape. */
export function shapeBounds(shape: Shape): Rectangle {
  if ("points" in shape) return pixelBounds(shape.points);
  if (shape.kind !== "spot") return { x: shape.x, y: shape.y, width: shape.width, height: shape.height };
  const size = shape.size ?? 1;
  const reach = (size - 1) / 2;
  return { x: shape.x - reach, y: shape.y - reach, width: size, height: size };
}

export function reachesPastEdge(shape: Shape, sensor: Size): boolean {
  const { x, y, width, height } = shapeBounds(shape);
  return x < 0 || y < 0 || x + width > sensor.width || y + height > sensor.height;
}

/** The centres of all its pixels lie in `area`, where pixel (x, y) covers x to x + 1. */
export function liesWithin(shape: Shape, area: Rectangle): boolean {
  const { x, y, width, height } = shapeBounds(shape);
  return (
    x + 0.5 >= area.x &&
    y + 0.5 >= area.y &&
    x + width - 0.5 <= area.x + area.width &&
    y + height - 0.5 <= area.y + area.height
  );
}

export function pixelBounds(pixels: Point[]): Rectangle {
  const { x, y, width, height } = enclose(pixels);
  return { x, y, width: width + 1, height: height + 1 };
}

/** Of points that have no size of their own. */
export function enclose(points: Point[]): Rectangle {
  const xs = points.map(({ x }) => x);
  const ys = points.map(({ y }) => y);
  const x = Math.min(...xs);
  const y = Math.min(...ys);
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}
