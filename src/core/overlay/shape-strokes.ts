import type { Point, Shape } from "../measure/region";
import { enclose } from "../measure/shape-bounds";
import { type Stroke, shapeOutline } from "./shape-outline";

const SPOT_HALF_SIDE = 3;
const SPOT_ARM = 6;

/** What is drawn for a shape, on the screen. A spot is a cross that leaves its own pixels in view. */
export function shapeStrokes(shape: Shape, toScreen: (point: Point) => Point): Stroke[] {
  const { points, closed } = shapeOutline(shape);
  const outline = { points: points.map((point) => toScreen(point)), closed };
  if (shape.kind !== "spot") return [outline];
  const { x, y, width, height } = enclose(outline.points);
  const half = Math.max(width / 2, SPOT_HALF_SIDE);
  const at = (across: number, down: number, reach = half): Point => ({
    x: x + width / 2 + across * reach,
    y: y + height / 2 + down * reach,
  });
  const arm = (across: number, down: number): Stroke => ({
    points: [at(across, down), at(across, down, half + SPOT_ARM)],
    closed: false,
  });
  const square = { points: [at(-1, -1), at(1, -1), at(1, 1), at(-1, 1)], closed: true };
  return [square, arm(1, 0), arm(0, 1), arm(-1, 0), arm(0, -1)];
}
