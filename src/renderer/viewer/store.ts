import { createContext, useContext } from "react";
import { create } from "zustand";
import { type Viewport, type Zoom, zoomHolding } from "../../core/image/viewport";
import type { Point } from "../../core/measure/region";
import type { BadgeBlock } from "../../core/overlay/place-labels";
import { workspaceOf } from "../workspace/store";

/** By source id. */
export const useZooms = create<Record<string, Zoom>>(() => ({}));

/** The pixel under the pointer, in whichever image it is over. */
export const useCursor = create<{ source?: string; pixel?: Point }>(() => ({}));

/** Each source's viewport as last drawn, for actions. */
export const viewports = new Map<string, Viewport>();

/** By source id, while it has badges. They give their size, and the layer that knows the markers gives their corner. */
export const useBadges = create<Record<string, BadgeBlock | undefined>>(() => ({}));

export function updateBadges(source: string, changes: Partial<BadgeBlock>): void {
  const block: BadgeBlock = { corner: "top-left", width: 0, height: 0, ...useBadges.getState()[source], ...changes };
  useBadges.setState({ [source]: block.width > 0 ? block : undefined });
}

export function setZoom(source: string, zoom: Zoom): void {
  useZooms.setState({ [source]: zoom });
}

/** About a place on the stage, or else its middle. */
export function zoomBy(source: string, times: number, about?: Point): void {
  const view = viewports.get(source);
  if (!view) return;
  const at = about ?? { x: view.screen.width / 2, y: view.screen.height / 2 };
  const { orientation } = workspaceOf(source).view;
  setZoom(source, zoomHolding(view, orientation, view.zoom.factor * times, view.toSensor(at), at));
}

export interface Stage {
  source: string;
  viewport: Viewport;
  /** Where a pointer is on the stage, in the viewport's screen coordinates. */
  pointOf(event: { clientX: number; clientY: number }): Point;
}

export const StageContext = createContext<Stage | null>(null);

/** For a layer over the image. */
export function useStage(): Stage {
  return useContext(StageContext)!;
}
