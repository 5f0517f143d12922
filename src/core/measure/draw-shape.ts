import type { Point, Shape, ShapeKind, Size } from "./region";
import { pixelBounds } from "./shape-bounds";

/** The pixel at a place on the sensor, or the nearest one. */
export function nearestPixel({ x, y }: Point, { width, height }: Size): Point {
  const within = (value: number, length: number): number => Math.min(Math.max(Math.floor(value), 0), length - 1);
  return { x: within(x, width), y: within(y, height) };
}

/** What a drag from one pixel to another draws. Both belong to a box. */
export function shapeBetween(kind: "line" | "box" | "ellipse", from: Point, to: Point): Shape {
  return kind === "line" ? { kind, points: [from, to] } : { kind, ...pixelBounds([from, to]) };
}

/** Brings `to` onto a diagonal through `from`, or for a line onto its row or column where that is nearer. */
export function squaredUp(kind: ShapeKind, from: Point, to: Point): Point {
  const across = Math.abs(to.x - from.x);
  const down = Math.abs(to.y - from.y);
  const side = Math.min(across, down);
  if (kind !== "box" && kind !== "ellipse" && side < Math.max(across, down) * Math.tan(Math.PI / 8)) {
    return across > down ? { x: to.x, y: from.y } : { x: from.x, y: to.y };
  }
  return { x: from.x + Math.sign(to.x - from.x) * side, y: from.y + Math.sign(to.y - from.y) * side };
}

/** A shape for one who gave only a place. It reaches so many pixels each way, as far as the sensor does. */
export function shapeAround(kind: ShapeKind, centre: Point, reach: number, sensor: Size): Shape {
  const at = (across: number, down: number): Point =>
    nearestPixel({ x: centre.x + across * reach, y: centre.y + down * reach }, sensor);
  switch (kind) {
    case "spot":
      return { kind, ...at(0, 0) };
    case "line":
      return { kind, points: [at(-1, 0), at(1, 0)] };
    case "polyline":
    case "polygon":
      return { kind, points: [at(-1, 1), at(0, -1), at(1, 1)] };
    default:
      return shapeBetween(kind, at(-1, -1), at(1, 1));
  }
}
