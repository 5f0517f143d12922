import type { SourceState } from "../../api/source-state";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { exportName } from "../plots/save-csv";
import { announceSaved } from "../snapshots/snapshot-actions";
import { fileName } from "../sources/source-name";
import { toast } from "../ui/toasts";
import { editWorkspace } from "./history";
import { workspaceOf, workspacesSent } from "./store";

export async function saveWorkspace({ id: source }: SourceState): Promise<void> {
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
