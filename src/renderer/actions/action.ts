import type { LucideIcon } from "lucide-react";
import type { SourceState } from "../../api/source-state";
import { activeSource } from "../sources/store";
import { acceptFields, commitTyping } from "../ui/typed-fields";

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
  /** Each of several quick clicks on its button counts, as for a step or a zoom. */
  repeats?: boolean;
  /** It does not run again until the last run has finished. */
  exclusive?: boolean;
  /** What it would act on now, shown after its label in the menu. */
  subject?(active: SourceState | undefined): string | undefined;
  /** Whether a refused field holds it back. By default that is so for the Capture group. */
  usesFields?(active: SourceState | undefined): boolean;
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

const running = new Set<Action>();

/** The way from a key, a menu or a button to an action. What is being typed is committed first. */
export async function runAction(action: Action): Promise<void> {
  commitTyping();
  const usesFields = action.usesFields?.(activeSource()) ?? action.group === "Capture";
  if (running.has(action) || !isEnabled(action) || (usesFields && !acceptFields())) return;
  if (action.exclusive) running.add(action);
  try {
    await action.run();
  } finally {
    running.delete(action);
  }
}
