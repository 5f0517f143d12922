import type { Point, Rectangle, Size } from "../measure/region";
import type { RegionSpec } from "./value";

/** The part of the camera's array that a frame shows: a crop if `current` has the frame's size, or else all of it. */
export function shownPart(spec: RegionSpec, frame: Size, current: Rectangle | undefined): Rectangle {
  const isCrop = frame.width * frame.height < spec.width * spec.height;
  return isCrop && current?.width === frame.width && current.height === frame.height
    ? current
    : { x: 0, y: 0, width: spec.width, height: spec.height };
}

/** The pixels from one place on the array to another, both included, grown and moved as far as the setting needs. */
export function regionBetween(spec: RegionSpec, from: Point, to: Point): Rectangle {
  const { margin = 0, minWidth = 1, minHeight = 1 } = spec;
  const span = (one: number, other: number, length: number, least: number): [start: number, size: number] => {
    const inside = (place: number): number => Math.min(Math.max(Math.floor(place), margin), length - margin - 1);
    const size = Math.max(Math.abs(inside(one) - inside(other)) + 1, least);
    return [Math.min(inside(one), inside(other), length - margin - size), size];
  };
  const [x, width] = span(from.x, to.x, spec.width, minWidth);
  const [y, height] = span(from.y, to.y, spec.height, minHeight);
  return { x, y, width, height };
}
