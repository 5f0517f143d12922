/** A pixel, in sensor coordinates from the top left. */
export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Rectangle = Point & Size;

/** One pixel, or with a size of 3 that pixel and its eight neighbours. */
export type Spot = { kind: "spot"; size?: 1 | 3 } & Point;

/** An ellipse is the one that fits the rectangle. */
export type Framed = { kind: "box" | "ellipse" } & Rectangle;

/** Each vertex is the centre of a pixel. A line has two. */
export interface Path {
  kind: "line" | "polyline" | "polygon";
  points: Point[];
}

/** In whole pixels. Never changed in place, since its pixels are cached. */
export type Shape = Spot | Framed | Path;
export type ShapeKind = Shape["kind"];

export const shapeNames: Record<ShapeKind, string> = {
  spot: "Spot",
  line: "Line",
  polyline: "Polyline",
  box: "Box",
  ellipse: "Ellipse",
  polygon: "Polygon",
};

export const minVertices: Record<Path["kind"], number> = { line: 2, polyline: 2, polygon: 3 };

export interface Region {
  id: string;
  name: string;
  shape: Shape;
  /** As "#rrggbb". Read it with `regionColour`. */
  colour?: string;
  /** It cannot be moved, reshaped or deleted. */
  locked?: boolean;
  /** It is not drawn, but still measured. */
  hidden?: boolean;
  /** These two replace the image's for this region's readings. */
  emissivity?: number;
  reflectedK?: number;
}

/** One reading less another. Both are ids of absolute channels. */
export interface Difference {
  id: string;
  /** Empty names it after its two readings. */
  name: string;
  of: string;
  minus: string;
}

/** A line or a polyline: what has a length and a profile, and no area. */
export function isLine(shape: Shape): shape is Path & { kind: "line" | "polyline" } {
  return shape.kind === "line" || shape.kind === "polyline";
}
