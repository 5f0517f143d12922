import type { KeyboardEvent, PointerEvent, ReactElement } from "react";
import { regionName } from "../../core/measure/channels";
import { moveHandle, removeVertex, shapeHandles, sideMiddles, splitSide } from "../../core/measure/edit-shape";
import type { Point, Region, Shape } from "../../core/measure/region";
import { enclose } from "../../core/measure/shape-bounds";
import { useStage } from "../viewer/store";
import { changeRegion } from "./edit-regions";
import { reshapeByDrag, reshapeByKey } from "./reshape";
import { focusLayer } from "./tools";

/** On a shorter side, a handle in the middle would cover its neighbours. */
const MIN_SIDE = 36;

/** The places by which the selected region is reshaped. Each takes the focus, and then the arrow keys. */
export function RegionHandles({ region }: { region: Region }): ReactElement {
  const stage = useStage();
  const { source, viewport } = stage;
  const { shape } = region;
  const path = "points" in shape ? shape : undefined;
  const handles = shapeHandles(shape).map((handle) => ({ ...handle, at: viewport.toScreen(handle.at) }));
  const bounds = enclose(handles.map(({ at }) => at));
  const cramped = Math.min(bounds.width, bounds.height) < MIN_SIDE;

  const dragHandle = (start: PointerEvent, of: Shape, index: number): void => {
    if (start.button === 0)
      reshapeByDrag(start, stage, [region], { reshaped: (by, sensor) => [moveHandle(of, index, by, sensor)] });
  };
  const remove = (index: number): void => {
    if (!path) return;
    changeRegion(source, region.id, { shape: removeVertex(path, index) });
    focusLayer(source);
  };
  const onKeyDown = (event: KeyboardEvent, index: number): void => {
    reshapeByKey(event, source, [region], (by, sensor) => [moveHandle(shape, index, by, sensor)]);
    // A line has no vertex to spare, so the key is left to delete the whole of it.
    if (!path || path.kind === "line") return;
    if (event.key === "Delete" || event.key === "Backspace") remove(index);
    else if (event.key === "Enter") changeRegion(source, region.id, { shape: splitSide(path, index) });
    else return;
    event.preventDefault();
  };
  const split = (start: PointerEvent, side: number): void => {
    if (start.button !== 0) return;
    const longer = splitSide(path!, side);
    // This handle is about to go, and would take the focus with it.
    start.preventDefault();
    focusLayer(source);
    changeRegion(source, region.id, { shape: longer }, start);
    dragHandle(start, longer, side + 1);
  };
  const cursorAt = ({ x, y }: Point): string => {
    const across = Math.round((2 * (x - bounds.x)) / bounds.width) - 1;
    const down = Math.round((2 * (y - bounds.y)) / bounds.height) - 1;
    return `${across === 0 ? "ns" : down === 0 ? "ew" : across === down ? "nwse" : "nesw"}-resize`;
  };

  return (
    <>
      {[...(path ? sideMiddles(path) : []).entries()].map(([side, middle]) => {
        const { x, y } = viewport.toScreen({ x: middle.x + 0.5, y: middle.y + 0.5 });
        const from = handles[side]!.at;
        return (
          Math.hypot(x - from.x, y - from.y) >= MIN_SIDE / 2 && (
            <i
              key={side}
              className="region-handle"
              data-adds
              title="Drag to add a point"
              style={{ left: x, top: y }}
              onPointerDown={(event) => split(event, side)}
            />
          )
        );
      })}
      {handles.map(
        ({ name, at, onSide }, index) =>
          !(onSide && cramped) && (
            <button
              key={name}
              type="button"
              className="region-handle"
              aria-label={`${name} of ${regionName(region)}`}
              style={{ left: at.x, top: at.y, cursor: path ? undefined : cursorAt(at) }}
              onPointerDown={(event) => dragHandle(event, shape, index)}
              onDoubleClick={() => remove(index)}
              onKeyDown={(event) => onKeyDown(event, index)}
            />
          ),
      )}
    </>
  );
}
