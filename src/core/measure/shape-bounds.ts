import type { Point, Rectangle, Shape } from "./region";

/** The smallest block of whole pixels that holds a shape. */
export function shapeBounds(shape: Shape): Rectangle {
  if ("points" in shape) return pixelBounds(shape.points);
  if (shape.kind !== "spot") return { x: shape.x, y: shape.y, width: shape.width, height: shape.height };
  const size = shape.size ?? 1;
  const reach = (size - 1) / 2;
  return { x: shape.x - reach, y: shape.y - reach, width: size, height: size };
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
