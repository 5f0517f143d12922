import { Circle, Crosshair, type LucideIcon, MousePointer2, Pentagon, Slash, Square, Waypoints } from "lucide-react";
import { create } from "zustand";
import type { ShapeKind } from "../../core/measure/region";

export type Tool = ShapeKind | "select";

export const tools: Record<Tool, { label: string; icon: LucideIcon; key: string }> = {
  select: { label: "Select", icon: MousePointer2, key: "V" },
  spot: { label: "Draw a spot", icon: Crosshair, key: "P" },
  line: { label: "Draw a line", icon: Slash, key: "L" },
  polyline: { label: "Draw a polyline", icon: Waypoints, key: "Shift+L" },
  box: { label: "Draw a box", icon: Square, key: "B" },
  ellipse: { label: "Draw an ellipse", icon: Circle, key: "E" },
  polygon: { label: "Draw a polygon", icon: Pentagon, key: "G" },
};

/** The same for every image. */
export const useTool = create<{ tool: Tool }>(() => ({ tool: "select" }));

export function chooseTool(tool: Tool): void {
  useTool.setState({ tool });
}

/** Asks the Measure panel, which may have yet to open, to put the cursor in the selected region's name. */
export const useRenaming = create<{ asked: boolean }>(() => ({ asked: false }));

/** Each source's region layer, which takes the keys that draw and move. */
export const layerElements = new Map<string, HTMLElement>();

export function focusLayer(source: string): void {
  layerElements.get(source)?.focus({ preventScroll: true });
}
