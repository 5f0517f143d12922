import { type PointerEvent, type ReactElement, useEffect, useRef } from "react";
import { moveShape } from "../../core/measure/edit-shape";
import { regionOverlay } from "../../core/overlay/region-overlay";
import { useFrame, useValueFormat } from "../frames/use-frame";
import { useStage } from "../viewer/store";
import { useWorkspace } from "../workspace/store";
import { DrawingSurface } from "./drawing-surface";
import { labelSize } from "./label-size";
import { OverlayDrawing } from "./overlay-drawing";
import { RegionHandles } from "./region-handles";
import { reshapeByDrag, reshapeByKey } from "./reshape";
import { selectRegion, useSelectedRegionId } from "./selection";
import { focusLayer, layerElements, useTool } from "./tools";
import "./regions.css";

/** The regions and markers over an image, and the drawing and moving of them. */
export function RegionLayer(): ReactElement {
  const stage = useStage();
  const { source, viewport } = stage;
  const element = useRef<HTMLDivElement>(null);
  const tool = useTool((state) => state.tool);
  const regions = useWorkspace(source, (workspace) => workspace.regions);
  const showExtremes = useWorkspace(source, ({ view }) => view.showExtremes);
  const readings = useFrame(source, (event) => event.readings);
  const format = useValueFormat(source);
  const selected = useSelectedRegionId(source);
  const chosen = regions.find(({ id }) => id === selected);

  useEffect(() => {
    const layer = element.current!;
    const under = layer.parentElement!;
    const deselect = ({ target, button }: globalThis.PointerEvent): void => {
      if (button === 0 && (target === under || target instanceof HTMLCanvasElement)) selectRegion(source, undefined);
    };
    layerElements.set(source, layer);
    under.addEventListener("pointerdown", deselect);
    return () => {
      layerElements.delete(source);
      under.removeEventListener("pointerdown", deselect);
    };
  }, [source]);

  const pick = (start: PointerEvent, id: string): void => {
    if (start.button !== 0) return;
    const region = regions.find((each) => each.id === id)!;
    selectRegion(source, id);
    focusLayer(source);
    if (!region.locked) reshapeByDrag(start, stage, region, (by, sensor) => moveShape(region.shape, by, sensor));
  };

  return (
    <div
      ref={element}
      className="stage-layer region-layer"
      role="application"
      aria-label="Regions on the image"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that draw and move regions.
      tabIndex={0}
      onKeyDown={(event) => chosen && tool === "select" && reshapeByKey(event, source, chosen)}
    >
      {readings && (
        <OverlayDrawing
          overlay={regionOverlay({ regions, readings, viewport, format, showExtremes, selected, labelSize })}
          selected={selected}
          onPick={pick}
        />
      )}
      {tool === "select" && chosen && !chosen.locked && !chosen.hidden && <RegionHandles region={chosen} />}
      {tool !== "select" && <DrawingSurface key={tool} kind={tool} />}
    </div>
  );
}
