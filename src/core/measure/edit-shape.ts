import { clamp } from "../clamp";
import { limits } from "../limits";
import { minVertices, type Path, type Point, type Shape, type Size } from "./region";
import { enclose, shapeBounds } from "./shape-bounds";

/** A place by which a shape is reshaped. */
export interface Handle {
  name: string;
  /** On the sensor, where pixel (x, y) covers x to x + 1. */
  at: Point;
  /** In the middle of a side, and not at a corner or a vertex. */
  onSide: boolean;
}

/** As the sensor has them, however the image is turned. */
const frameHandles: [name: string, across: number, down: number][] = [
  ["Top left corner", 0, 0],
  ["Top side", 0.5, 0],
  ["Top right corner", 1, 0],
  ["Right side", 1, 0.5],
  ["Bottom right corner", 1, 1],
  ["Bottom side", 0.5, 1],
  ["Bottom left corner", 0, 1],
  ["Left side", 0, 0.5],
];

/** Of a step, as much as keeps a stretch on the sensor. One that already overhangs may stay so or come back. */
function allowedStep(step: number, start: number, length: number, room: number): number {
  return clamp(step, Math.min(-start, 0), Math.max(room - start - length, 0));
}

export function moveShape(shape: Shape, by: Point, sensor: Size): Shape {
  return moveShapes([shape], by, sensor)[0]!;
}

/** All by the same step, so the first to meet the sensor's edge stops the others too. */
export function moveShapes(shapes: Shape[], by: Point, sensor: Size): Shape[] {
  const bounds = enclose(
    shapes.flatMap((shape) => {
      // A 3x3 spot may sit on the outermost pixel.
      const { x, y, width, height } = shapeBounds(shape.kind === "spot" ? { ...shape, size: 1 } : shape);
      return [
        { x, y },
        { x: x + width, y: y + height },
      ];
    }),
  );
  const across = allowedStep(by.x, bounds.x, bounds.width, sensor.width);
  const down = allowedStep(by.y, bounds.y, bounds.height, sensor.height);
  const moved = ({ x, y }: Point): Point => ({ x: x + across, y: y + down });
  return shapes.map((shape) =>
    "points" in shape ? { ...shape, points: shape.points.map(moved) } : { ...shape, ...moved(shape) },
  );
}

/** The same part of the picture on a sensor of another size. */
export function scaleShape(shape: Shape, from: Size, to: Size): Shape {
  const [across, down] = [to.width / from.width, to.height / from.height];
  const scaled = ({ x, y }: Point): Point => ({ x: Math.floor((x + 0.5) * across), y: Math.floor((y + 0.5) * down) });
  if ("points" in shape) return { ...shape, points: shape.points.map(scaled) };
  if (shape.kind === "spot") return { ...shape, ...scaled(shape) };
  const stretch = (start: number, length: number, factor: number): [number, number] => {
    const [first, end] = [Math.round(start * factor), Math.round((start + length) * factor)];
    return end > first ? [first, end - first] : [Math.floor((start + length / 2) * factor), 1];
  };
  const [x, width] = stretch(shape.x, shape.width, across);
  const [y, height] = stretch(shape.y, shape.height, down);
  return { kind: shape.kind, x, y, width, height };
}

export function shapeHandles(shape: Shape): Handle[] {
  if (shape.kind === "spot") return [];
  if ("points" in shape) {
    return shape.points.map(({ x, y }, index) => ({
      name: `Point ${index + 1}`,
      at: { x: x + 0.5, y: y + 0.5 },
      onSide: false,
    }));
  }
  return frameHandles.map(([name, across, down]) => ({
    name,
    at: { x: shape.x + across * shape.width, y: shape.y + down * shape.height },
    onSide: across === 0.5 || down === 0.5,
  }));
}

/** `index` is into `shapeHandles`. A side stops at the sensor's edge, and a pixel short of the opposite side. */
export function moveHandle(shape: Shape, index: number, by: Point, sensor: Size): Shape {
  if (shape.kind === "spot") return shape;
  if ("points" in shape) {
    const { x, y } = shape.points[index]!;
    const to = { x: x + allowedStep(by.x, x, 1, sensor.width), y: y + allowedStep(by.y, y, 1, sensor.height) };
    return withVertex(shape, index, to);
  }
  const stretch = (side: number, step: number, start: number, length: number, room: number): [number, number] => {
    if (side === 0.5) return [start, length];
    if (side === 1) return [start, Math.max(length + allowedStep(step, start + length - 1, 1, room), 1)];
    const shift = Math.min(allowedStep(step, start, 1, room), length - 1);
    return [start + shift, length - shift];
  };
  const [, across, down] = frameHandles[index]!;
  const [x, width] = stretch(across, by.x, shape.x, shape.width, sensor.width);
  const [y, height] = stretch(down, by.y, shape.y, shape.height, sensor.height);
  return { kind: shape.kind, x, y, width, height };
}

export function withVertex(path: Path, index: number, to: Point): Path {
  return { ...path, points: path.points.map((point, place) => (place === index ? to : point)) };
}

/** The middle of each side that can take a new vertex. Side n runs from vertex n to the next. */
export function sideMiddles({ kind, points }: Path): Point[] {
  if (kind === "line" || points.length >= limits.vertices) return [];
  return points.slice(0, kind === "polygon" ? undefined : -1).map((from, index) => {
    const to = points[(index + 1) % points.length]!;
    return { x: Math.round((from.x + to.x) / 2), y: Math.round((from.y + to.y) / 2) };
  });
}

/** The new vertex is number `side + 1`. Where there is no such side, the path stays as it is. */
export function splitSide(path: Path, side: number): Path {
  const middle = sideMiddles(path)[side];
  if (!middle) return path;
  return { ...path, points: [...path.points.slice(0, side + 1), middle, ...path.points.slice(side + 1)] };
}

export function canLoseVertex({ kind, points }: Path): boolean {
  return points.length > minVertices[kind];
}

export function removeVertex(path: Path, index: number): Path {
  return canLoseVertex(path) ? { ...path, points: path.points.filter((_, place) => place !== index) } : path;
}
