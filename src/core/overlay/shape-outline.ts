import { isLine, type Point, type Shape } from "../measure/region";
import { shapeBounds } from "../measure/shape-bounds";

export interface Stroke {
  points: Point[];
  closed: boolean;
}

const ELLIPSE_STEPS = 96;

/** On the sensor, where pixel (x, y) covers x to x + 1: around a box's pixels, through the middle of a vertex. */
export function shapeOutline(shape: Shape): Stroke {
  if ("points" in shape) {
    return { points: shape.points.map(({ x, y }) => ({ x: x + 0.5, y: y + 0.5 })), closed: !isLine(shape) };
  }
  const { x, y, width, height } = shapeBounds(shape);
  const at = (across: number, down: number): Point => ({ x: x + across * width, y: y + down * height });
  if (shape.kind !== "ellipse") return { points: [at(0, 0), at(1, 0), at(1, 1), at(0, 1)], closed: true };
  const points = Array.from({ length: ELLIPSE_STEPS }, (_, step) => {
    const angle = (2 * Math.PI * step) / ELLIPSE_STEPS;
    return at((1 + Math.cos(angle)) / 2, (1 + Math.sin(angle)) / 2);
  });
  return { points, closed: true };
}
