import type { LucideIcon } from "lucide-react";
import type { SourceState } from "../../api/source-state";
import { activeSource } from "../sources/store";

export const actionGroups = ["File", "Capture", "Camera", "Regions", "Edit", "Playback", "View", "Help"] as const;

/** Something the user can do from a button, a menu, a key and the native menu alike. */
export interface Action {
  id: string;
  label: string;
  group: (typeof actionGroups)[number];
  icon?: LucideIcon;
  /** As KeyboardEvent.key has them, with letters in upper case: "S", "Mod+Shift+Z", "Space". The first is shown. */
  keys?: string[];
  /** Keeps it out of the window's menu, for one that has an obvious button. */
  unlisted?: boolean;
  enabled?(active: SourceState | undefined): boolean;
  run(): unknown;
}

interface SourceAction extends Omit<Action, "enabled" | "run"> {
  when?(source: SourceState): boolean;
  run(source: SourceState): unknown;
}

/** An action on the active source, disabled while there is none. */
export function sourceAction({ when, run, ...rest }: SourceAction): Action {
  return {
    ...rest,
    enabled: (active) => active !== undefined && (when?.(active) ?? true),
    run: () => run(activeSource()!),
  };
}

export function isEnabled({ enabled }: Action): boolean {
  return enabled?.(activeSource()) ?? true;
}
