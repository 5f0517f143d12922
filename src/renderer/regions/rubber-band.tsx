import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Rectangle } from "../../core/measure/region";
import { enclose, liesWithin } from "../../core/measure/shape-bounds";
import { drag } from "../ui/drag";
import { useStage, viewports } from "../viewer/store";
import { workspaceOf } from "../workspace/store";
import { CLICK_SLACK } from "./reshape";
import { selectedRegions, selectRegions } from "./selection";
import { focusLayer } from "./tools";

/** A click on the bare image selects nothing, and a drag what it encloses. A zoomed image pans, unless Shift is held. */
export function RubberBand(): ReactElement {
  const { source, pointOf } = useStage();
  const element = useRef<HTMLDivElement>(null);
  const [band, setBand] = useState<Rectangle>();

  useEffect(() => {
    const stage = element.current!.closest<HTMLElement>(".stage")!;
    const onPointerDown = (start: PointerEvent): void => {
      if (start.button !== 0 || !(start.target === stage || start.target instanceof HTMLCanvasElement)) return;
      const kept = start.shiftKey ? selectedRegions(source).map(({ id }) => id) : [];
      selectRegions(source, kept);
      const first = viewports.get(source);
      const hasRegions = workspaceOf(source).regions.length > 0;
      if (!first || !hasRegions || (first.zoom.factor > 1 && !start.shiftKey)) return;
      const held = first.toSensor(pointOf(start));
      let dragging = false;
      drag(start, {
        onMove: (event) => {
          dragging ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > CLICK_SLACK;
          if (!dragging) return;
          // The wheel may have zoomed since the drag began.
          const { toSensor, toScreen } = viewports.get(source) ?? first;
          const area = enclose([held, toSensor(pointOf(event))]);
          const inside = workspaceOf(source).regions.filter(({ shape, hidden }) => !hidden && liesWithin(shape, area));
          selectRegions(source, [...kept, ...inside.map(({ id }) => id)]);
          setBand(enclose([toScreen(held), pointOf(event)]));
        },
        onEnd: () => {
          setBand(undefined);
          if (dragging) focusLayer(source);
        },
      });
    };
    stage.addEventListener("pointerdown", onPointerDown);
    return () => stage.removeEventListener("pointerdown", onPointerDown);
  }, [source, pointOf]);

  const style = band && { left: band.x, top: band.y, width: band.width, height: band.height };
  return <div ref={element} className="rubber-band" hidden={!band} style={style} />;
}
