import { Diff, RotateCcw } from "lucide-react";
import type { Filters } from "../../core/filters/filters";
import { type Action, sourceAction } from "../actions/action";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { latestFrame } from "../frames/frame-feed";
import { editWorkspace } from "../workspace/history";
import { workspaceOf } from "../workspace/store";

export function changeFilters(source: string, changes: Partial<Filters>): void {
  editWorkspace(source, { filters: { ...workspaceOf(source).filters, ...changes } });
}

/** In a file a hold begins at the frame that is shown, as it begins now on a camera. */
export function changeHold(source: string, hold: Filters["hold"]): void {
  const { holdFrom: _before, ...others } = workspaceOf(source).filters;
  const holdFrom = hold === "off" ? undefined : latestFrame(source)?.index;
  editWorkspace(source, { filters: { ...others, hold, ...(holdFrom && { holdFrom }) } });
}

export function takeReference(source: string): void {
  const shown = latestFrame(source);
  if (!shown) return;
  changeFilters(source, {
    reference: shown.index === undefined ? { timeMs: shown.frame.timeMs } : { index: shown.index },
  });
}

export const toggleReference: Action = sourceAction({
  id: "filters.reference",
  label: "Subtract this frame, or stop subtracting",
  group: "View",
  icon: Diff,
  keys: ["D"],
  unlisted: true,
  run: ({ id }) => (workspaceOf(id).filters.reference ? changeFilters(id, { reference: null }) : takeReference(id)),
});

export const restartHold: Action = sourceAction({
  id: "filters.restartHold",
  label: "Restart the hold",
  group: "View",
  icon: RotateCcw,
  keys: ["Shift+H"],
  unlisted: true,
  run: ({ id }) => attempt(engine.call("filters.restartHold", { source: id })),
});

export const filterActions: Action[] = [toggleReference, restartHold];
