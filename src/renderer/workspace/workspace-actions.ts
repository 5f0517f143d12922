import { FileInput, Redo2, Save, Undo2 } from "lucide-react";
import type { SourceState } from "../../api/source-state";
import { type Action, sourceAction } from "../actions/action";
import { cameraOf } from "../camera/store";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { exportName } from "../plots/save-csv";
import { announceSaved } from "../snapshots/snapshot-actions";
import { fileName } from "../sources/source-name";
import { toast } from "../ui/toasts";
import { type Direction, editWorkspace, nextStepName, stepHistory } from "./history";
import { workspaceOf, workspacesSent } from "./store";

async function saveWorkspace({ id: source }: SourceState): Promise<void> {
  const formats = [{ ending: ".json", label: "Graybody workspace" }];
  const target = await host.chooseToSave({ suggestedName: exportName(source, "workspace", ".json"), formats });
  if (!target) return;
  await workspacesSent();
  const { path } = await engine.call("workspace.save", { source, ...target });
  announceSaved({ path, warnings: [] });
  if (host.kind === "browser") host.reveal(path);
}

/** Replaces the source's workspace, in one step that can be undone. */
export async function loadWorkspace({ id: source }: SourceState): Promise<void> {
  const path = await host.chooseToOpen("any-file");
  if (!path) return;
  const loaded = await engine.call("workspace.read", { path });
  editWorkspace(source, { ...loaded, layout: loaded.layout ?? workspaceOf(source).layout });
  toast({ level: "info", message: `Loaded ${fileName(path)}`, detail: "Undo brings back what was set up before." });
}

function historyAction(direction: Direction, looks: Pick<Action, "id" | "label" | "icon" | "keys">): Action {
  return sourceAction({
    ...looks,
    group: "Edit",
    repeats: true,
    subject: (active) => active && nextStepName(active.id, direction),
    when: ({ id }) => nextStepName(id, direction) !== undefined,
    run: ({ id }) => {
      const message = `${direction === "undo" ? "Undone" : "Redone"}: ${nextStepName(id, direction)}`;
      stepHistory(id, direction);
      const hasOther = cameraOf(id)[direction].length > 0;
      const detail = hasOther ? `The camera's settings have their own ${looks.label}, in the Camera panel.` : undefined;
      toast({ level: "info", topic: "history", message, detail });
    },
  });
}

export const workspaceActions: Action[] = [
  sourceAction({
    id: "workspace.load",
    label: "Load a workspace…",
    group: "File",
    icon: FileInput,
    run: (source) => attempt(loadWorkspace(source)),
  }),
  sourceAction({
    id: "workspace.save",
    label: "Save the workspace…",
    group: "File",
    icon: Save,
    keys: ["Mod+S"],
    usesFields: () => true,
    run: (source) => attempt(saveWorkspace(source)),
  }),
  historyAction("undo", { id: "edit.undo", label: "Undo", icon: Undo2, keys: ["Mod+Z"] }),
  historyAction("redo", { id: "edit.redo", label: "Redo", icon: Redo2, keys: ["Mod+Shift+Z", "Mod+Y"] }),
];
