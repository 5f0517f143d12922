import { create } from "zustand";
import type { PaneLayout, PaneName, WindowLayout } from "../../core/window-layout";
import { useSources } from "../sources/store";
import { updateWorkspace, useWorkspaces, workspaceOf } from "../workspace/store";

export const useLayout = create<WindowLayout>(() => ({
  sources: { open: true, pixels: 216 },
  side: { open: true, pixels: 344 },
  dock: { open: true, pixels: window.innerHeight < 800 ? 176 : 216 },
}));

export function updatePane(pane: PaneName, changes: Partial<PaneLayout>): void {
  useLayout.setState((layout) => ({ [pane]: { ...layout[pane], ...changes } }));
  const { activeId } = useSources.getState();
  if (activeId) updateWorkspace(activeId, { layout: useLayout.getState() });
}

/** Opens a pane with that panel in front. */
export function showPanel(pane: "side" | "dock", tab: string): void {
  updatePane(pane, { open: true, tab });
}

let adopted: WindowLayout | null = null;

/** With several sources open, the window would jump at each click from one to another, so it then stays as it is. */
function adoptStoredLayout(): void {
  const { sources } = useSources.getState();
  const stored = sources.length === 1 ? workspaceOf(sources[0]!.id).layout : null;
  if (stored && stored !== adopted) useLayout.setState(stored);
  adopted = stored ?? adopted;
}

useSources.subscribe(adoptStoredLayout);
useWorkspaces.subscribe(adoptStoredLayout);
