import { type LucideIcon, PanelBottom, PanelLeft, PanelRight } from "lucide-react";
import type { PaneName } from "../../core/window-layout";
import type { Action } from "../actions/action";
import { updatePane, useLayout } from "./layout-store";

function toggle(pane: PaneName, label: string, icon: LucideIcon, key: string): Action {
  const run = (): void => updatePane(pane, { open: !useLayout.getState()[pane].open });
  return { id: `view.toggle.${pane}`, label, group: "View", icon, keys: [key], unlisted: true, run };
}

export const paneActions: Record<PaneName, Action> = {
  sources: toggle("sources", "Source list", PanelLeft, "["),
  dock: toggle("dock", "Plots and logs", PanelBottom, "\\"),
  side: toggle("side", "Side panel", PanelRight, "]"),
};
