import fc from "fast-check";
import type { Point, Shape } from "../../../src/core/measure/region";

export const sensor = { width: 24, height: 18 };

function shapesOf(point: fc.Arbitrary<Point>, overhangs: boolean) {
  const path = (kind: "line" | "polyline" | "polygon", minLength: number, maxLength: number) =>
    fc.array(point, { minLength, maxLength }).map((points): Shape => ({ kind, points }));
  const framed = (kind: "box" | "ellipse") =>
    fc.tuple(point, point).map(
      ([a, b]): Shape => ({
        kind,
        x: Math.min(a.x, b.x),
        y: Math.min(a.y, b.y),
        width: Math.abs(a.x - b.x) + 1,
        height: Math.abs(a.y - b.y) + 1,
      }),
    );
  const sizes = overhangs ? ([1, 3] as const) : ([1] as const);
  return {
    spot: fc.tuple(point, fc.constantFrom(...sizes)).map(([at, size]): Shape => ({ kind: "spot", ...at, size })),
    box: framed("box"),
    ellipse: framed("ellipse"),
    line: path("line", 2, 2),
    polyline: path("polyline", 2, 6),
    polygon: path("polygon", 3, 8),
  };
}

const pointWithin = (margin: number) =>
  fc.record({
    x: fc.integer({ min: 0 - margin, max: sensor.width - 1 + margin }),
    y: fc.integer({ min: 0 - margin, max: sensor.height - 1 + margin }),
  });

/** These may overhang the sensor or miss it, and a polygon may cross itself. */
export const shapesByKind = shapesOf(pointWithin(6), true);
export const anyShape = fc.oneof(...Object.values(shapesByKind));
export const shapeOnSensor = fc.oneof(...Object.values(shapesOf(pointWithin(0), false)));

/** The rule of docs/measurement.md, asked of one pixel at a time in whole numbers. */
export function belongs(shape: Shape, pixel: Point): boolean {
  const { x, y } = pixel;
  switch (shape.kind) {
    case "spot":
      return Math.max(Math.abs(x - shape.x), Math.abs(y - shape.y)) <= (shape.size === 3 ? 1 : 0);
    case "box":
      return x >= shape.x && x < shape.x + shape.width && y >= shape.y && y < shape.y + shape.height;
    case "ellipse": {
      const across = 2 * (x - shape.x) + 1 - shape.width;
      const down = 2 * (y - shape.y) + 1 - shape.height;
      return (across * shape.height) ** 2 + (down * shape.width) ** 2 <= (shape.width * shape.height) ** 2;
    }
    case "polygon":
      return inPolygon(shape.points, pixel);
    default:
      return shape.points.slice(1).some((to, index) => isNearest(shape.points[index]!, to, pixel));
  }
}

const between = (value: number, a: number, b: number) => value >= Math.min(a, b) && value <= Math.max(a, b);

/** Casts its ray down a column, where the product scans rows. */
function inPolygon(points: Point[], { x, y }: Point): boolean {
  let inside = false;
  for (const [index, a] of points.entries()) {
    const b = points[(index + 1) % points.length]!;
    const side = (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
    if (side === 0 && between(x, a.x, b.x) && between(y, a.y, b.y)) return true;
    if (a.x > x !== b.x > x && side > 0 === b.x > a.x) inside = !inside;
  }
  return inside;
}

function isNearest(a: Point, b: Point, pixel: Point): boolean {
  const [along, off] = Math.abs(b.x - a.x) >= Math.abs(b.y - a.y) ? (["x", "y"] as const) : (["y", "x"] as const);
  const run = b[along] - a[along];
  if (run === 0) return pixel.x === a.x && pixel.y === a.y;
  // The pixel's distance from the line, times twice the run.
  const miss = 2 * Math.sign(run) * ((pixel[off] - a[off]) * run - (b[off] - a[off]) * (pixel[along] - a[along]));
  return between(pixel[along], a[along], b[along]) && miss > -Math.abs(run) && miss <= Math.abs(run);
}

export const everyPixel = Array.from({ length: sensor.width * sensor.height }, (_, index) => ({
  x: index % sensor.width,
  y: Math.floor(index / sensor.width),
  index,
}));
