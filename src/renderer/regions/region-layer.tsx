import { type KeyboardEvent, type PointerEvent, type ReactElement, useEffect, useLayoutEffect, useRef } from "react";
import { regionOverlay } from "../../core/overlay/region-overlay";
import { useFrame, useValueFormat } from "../frames/use-frame";
import { fitButtonBounds } from "../viewer/stage";
import { updateBadges, useBadges, useStage } from "../viewer/store";
import { useWorkspace } from "../workspace/store";
import { DrawingSurface } from "./drawing-surface";
import { labelSize } from "./label-size";
import { OverlayDrawing } from "./overlay-drawing";
import { renameSelected } from "./region-actions";
import { RegionHandles } from "./region-handles";
import { reshapeByDrag, reshapeByKey } from "./reshape";
import { RubberBand } from "./rubber-band";
import { selectedRegions, selectRegion, toggleSelected, useSelectedRegions } from "./selection";
import { focusLayer, layerElements, useTool } from "./tools";
import "./regions.css";

/** The regions and markers over an image, and the drawing and moving of them. */
export function RegionLayer(): ReactElement {
  const stage = useStage();
  const { source, viewport } = stage;
  const element = useRef<HTMLDivElement>(null);
  const tool = useTool((state) => state.tool);
  const { regions, view } = useWorkspace(source, ({ regions, view }) => ({ regions, view }));
  const readings = useFrame(source, (event) => event.readings);
  const format = useValueFormat(source);
  const selected = useSelectedRegions(source);
  const only = selected.length === 1 ? selected[0] : undefined;
  const badges = useBadges((all) => all[source]);
  const keepClear = viewport.zoom.factor > 1 ? [fitButtonBounds(viewport.screen)] : [];
  const overlay =
    readings &&
    regionOverlay({ ...view, regions, readings, viewport, format, selected: only?.id, badges, keepClear, labelSize });

  const corner = overlay?.badgeCorner;
  useLayoutEffect(() => {
    if (corner && corner !== badges?.corner) updateBadges(source, { corner });
  }, [source, corner, badges]);

  useEffect(() => {
    layerElements.set(source, element.current!);
    return () => void layerElements.delete(source);
  }, [source]);

  const pick = (start: PointerEvent, id: string): void => {
    if (start.button !== 0) return;
    focusLayer(source);
    if (start.shiftKey || start.ctrlKey || start.metaKey) {
      start.stopPropagation();
      toggleSelected(source, id);
      return;
    }
    const region = regions.find((each) => each.id === id)!;
    if (region.locked || !selected.includes(region)) selectRegion(source, id);
    if (!region.locked)
      reshapeByDrag(start, stage, selectedRegions(source), { onClick: () => selectRegion(source, id) });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (tool !== "select" || selected.length === 0 || event.defaultPrevented) return;
    if (event.key === "Enter" && only && event.target === element.current) {
      event.preventDefault();
      renameSelected.run();
    } else reshapeByKey(event, source, selected);
  };

  return (
    <div
      ref={element}
      className="stage-layer region-layer"
      role="application"
      aria-label="Regions on the image"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that draw and move regions.
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {overlay && <OverlayDrawing overlay={overlay} selected={selected.map(({ id }) => id)} onPick={pick} />}
      <RubberBand />
      {tool === "select" && only && !only.locked && !only.hidden && <RegionHandles region={only} />}
      {tool !== "select" && <DrawingSurface key={tool} kind={tool} />}
    </div>
  );
}
