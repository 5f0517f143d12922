import type { KeyboardEvent, PointerEvent } from "react";
import { moveShapes } from "../../core/measure/edit-shape";
import type { Point, Region, Shape, Size } from "../../core/measure/region";
import { drag } from "../ui/drag";
import { type Stage, viewports } from "../viewer/store";
import { changeRegions } from "./edit-regions";

/** The regions' shapes after a move of so many whole pixels along the sensor's axes. */
type Reshaping = (by: Point, sensor: Size) => Shape[];

function movingOf(regions: Region[]): Reshaping {
  return (by, sensor) =>
    moveShapes(
      regions.map(({ shape }) => shape),
      by,
      sensor,
    );
}

const unlocked = (regions: Region[]): Region[] => regions.filter(({ locked }) => !locked);

/** A click may wander this far on the screen, and still not be a drag. */
export const CLICK_SLACK = 3;

interface DragOptions {
  /** Moves them, unless given. */
  reshaped?: Reshaping;
  /** The pointer was let go without a drag. */
  onClick?(): void;
}

/** Follows the pointer, as one step to undo. Locked regions stay. */
export function reshapeByDrag(start: PointerEvent, stage: Stage, chosen: Region[], options: DragOptions): void {
  const regions = unlocked(chosen);
  const { reshaped = movingOf(regions), onClick } = options;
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
      const shapes = reshaped({ x: Math.round(x - held.x), y: Math.round(y - held.y) }, sensor);
      changeRegions(source, regions, (index) => ({ shape: shapes[index]! }), start);
    },
    onEnd: () => dragging || onClick?.(),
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
  chosen: Region[],
  reshaped: Reshaping = movingOf(unlocked(chosen)),
): void {
  const arrow = arrows[event.key];
  const viewport = viewports.get(source);
  if (!arrow || !viewport || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (!event.repeat) press = {};
  const [a, b, c, d] = viewport.matrix;
  const pixels = event.shiftKey ? 10 : 1;
  const by = { x: Math.sign(a * arrow.x + b * arrow.y) * pixels, y: Math.sign(c * arrow.x + d * arrow.y) * pixels };
  const shapes = reshaped(by, viewport.sensor);
  changeRegions(source, unlocked(chosen), (index) => ({ shape: shapes[index]! }), press);
}
