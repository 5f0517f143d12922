import type { Action } from "../actions/action";
import { showPanel } from "../shell/layout-store";

export const dockActions: Action[] = ["trend", "profile", "histogram", "alarms"].map((tab, place) => ({
  id: `view.show.${tab}`,
  label: `Show the ${tab}`,
  group: "View",
  keys: [String(place + 1)],
  unlisted: true,
  run: () => showPanel("dock", tab),
}));
