import { Link2 } from "lucide-react";
import type { ReactElement } from "react";
import type { Action } from "../actions/action";
import { ActionButton } from "../actions/action-button";
import { useSources } from "../sources/store";
import { shareScale, useSharedScale } from "./shared-scale";

export const toggleSharedScale: Action = {
  id: "view.shareScale",
  label: "Share one scale among the images",
  group: "View",
  icon: Link2,
  keys: ["Shift+B"],
  unlisted: true,
  enabled: () => useSources.getState().sources.length > 1,
  run: () => shareScale(!useSharedScale.getState().on),
};

export function ShareScaleButton(): ReactElement | null {
  const several = useSources(({ sources }) => sources.length > 1);
  const on = useSharedScale((shared) => shared.on);
  return several ? <ActionButton action={toggleSharedScale} pressed={on} /> : null;
}
