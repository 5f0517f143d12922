import type { KeyboardEvent, PointerEvent } from "react";
import { moveShape } from "../../core/measure/edit-shape";
import type { Point, Region, Shape, Size } from "../../core/measure/region";
import { drag } from "../ui/drag";
import { type Stage, viewports } from "../viewer/store";
import { changeRegion } from "./edit-regions";

/** The shape after a move of so many whole pixels along the sensor's axes. */
type Reshaping = (by: Point, sensor: Size) => Shape;

/** A click may wander this far on the screen, and still not be a drag. */
export const CLICK_SLACK = 3;

/** Follows the pointer, as one step to undo. */
export function reshapeByDrag(start: PointerEvent, stage: Stage, { id }: Region, reshaped: Reshaping): void {
  const { source, viewport, pointOf } = stage;
  const held = viewport.toSensor(pointOf(start));
  let dragging = false;
  drag(start, {
    onMove: (event) => {
      dragging ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > CLICK_SLACK;
      if (!dragging) return;
      // The wheel may have zoomed since the drag began.
      const { toSensor, sensor } = viewports.get(source) ?? viewport;
      const { x, y } = toSensor(pointOf(event));
      const shape = reshaped({ x: Math.round(x - held.x), y: Math.round(y - held.y) }, sensor);
      changeRegion(source, id, { shape }, start);
    },
  });
}

const arrows: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** A key that is held down undoes as one step. */
let press: unknown;

/** An arrow goes one pixel, or ten with Shift, its own way on the screen however the image is turned. */
export function reshapeByKey(
  event: KeyboardEvent,
  source: string,
  region: Region,
  reshaped: Reshaping = (by, sensor) => moveShape(region.shape, by, sensor),
): void {
  const arrow = arrows[event.key];
  const viewport = viewports.get(source);
  if (!arrow || !viewport || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (region.locked) return;
  if (!event.repeat) press = {};
  const [a, b, c, d] = viewport.matrix;
  const pixels = event.shiftKey ? 10 : 1;
  const by = { x: Math.sign(a * arrow.x + b * arrow.y) * pixels, y: Math.sign(c * arrow.x + d * arrow.y) * pixels };
  changeRegion(source, region.id, { shape: reshaped(by, viewport.sensor) }, press);
}
