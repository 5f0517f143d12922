import { NotebookPen } from "lucide-react";
import { type Action, sourceAction } from "../actions/action";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { exportName } from "../plots/save-csv";
import { announceSaved } from "../snapshots/snapshot-actions";
import { workspacesSent } from "../workspace/store";

export async function startLog(source: string, target?: { path: string; confirmed: boolean }): Promise<void> {
  await workspacesSent();
  await engine.call("log.start", { source, ...target });
}

export async function startLogAs(source: string): Promise<void> {
  const formats = [{ ending: ".csv", label: "Readings" }];
  const target = await host.chooseToSave({ suggestedName: exportName(source, "log", ".csv"), formats });
  if (target) await startLog(source, target);
}

export async function stopLog(source: string): Promise<void> {
  const { path, lostRows } = await engine.call("log.stop", { source });
  announceSaved({
    path,
    warnings: lostRows > 0 ? [`It lacks ${lostRows} rows, which the disk refused or a vanished file held.`] : [],
  });
}

export const toggleLog: Action = sourceAction({
  id: "log.toggle",
  label: "Start or stop logging readings",
  group: "Capture",
  icon: NotebookPen,
  keys: ["W"],
  exclusive: true,
  usesFields: (active) => !active?.log,
  when: ({ frameCount }) => frameCount === undefined,
  run: ({ id, log }) => attempt(log ? stopLog(id) : startLog(id)),
});
