import { Camera } from "lucide-react";
import type { SavedFile } from "../../api/commands/snapshots";
import type { SourceState } from "../../api/source-state";
import { isRadiometric } from "../../core/radiometry/calibration";
import { type Action, sourceAction } from "../actions/action";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { latestFrame } from "../frames/frame-feed";
import { host } from "../host/current-host";
import { usePreferences } from "../preferences/store";
import { fileName } from "../sources/source-name";
import { useSources } from "../sources/store";
import { toast } from "../ui/toasts";
import { workspacesSent } from "../workspace/store";

export function announceSaved({ path, warnings, sidecar }: SavedFile): void {
  const ofSidecar =
    sidecar && host.kind === "browser" ? [{ label: "Its parameters", run: () => host.reveal(sidecar) }] : [];
  toast({
    level: warnings.length > 0 ? "warning" : "info",
    message: `Saved ${fileName(path)}`,
    detail: warnings.join(" ") || undefined,
    actions: [{ label: host.kind === "desktop" ? "Show" : "Download", run: () => host.reveal(path) }, ...ofSidecar],
  });
}

async function save(
  source: string,
  options?: { path?: string; confirmed?: boolean; filtered?: boolean },
): Promise<SavedFile> {
  await workspacesSent();
  const saved = await engine.call("snapshot.save", { source, ...options });
  announceSaved(saved);
  return saved;
}

async function saveAs({ id, info }: SourceState): Promise<void> {
  const calibration = latestFrame(id)?.frame.calibration;
  const hasTemperatures = !calibration || isRadiometric(calibration);
  const formats = useSources
    .getState()
    .catalog!.exportFormats.filter((each) => hasTemperatures || !each.needsTemperatures);
  const { snapshotFormat } = usePreferences.getState();
  const preferred = formats.some(({ ending }) => ending === snapshotFormat) ? snapshotFormat : formats[0]!.ending;
  const target = await host.chooseToSave({
    suggestedName: `${info.name.replace(/\.[a-z]\w{1,4}$/i, "")}${preferred}`,
    formats: formats.toSorted((one, other) => Number(other.ending === preferred) - Number(one.ending === preferred)),
  });
  if (!target) return;
  const { path } = await save(id, target);
  if (host.kind === "browser") host.reveal(path);
}

export const takeSnapshot: Action = sourceAction({
  id: "snapshot.save",
  label: "Save a snapshot",
  group: "Capture",
  icon: Camera,
  keys: ["S"],
  run: ({ id }) => attempt(save(id)),
});

export const saveSnapshotAs: Action = sourceAction({
  id: "snapshot.saveAs",
  label: "Save a snapshot as…",
  group: "Capture",
  keys: ["Shift+S"],
  run: (source) => attempt(saveAs(source)),
});

export const saveFilteredSnapshot: Action = sourceAction({
  id: "snapshot.saveFiltered",
  label: "Save a snapshot of the filtered values",
  group: "Capture",
  icon: Camera,
  unlisted: true,
  run: ({ id }) => attempt(save(id, { filtered: true })),
});

export const snapshotActions: Action[] = [takeSnapshot, saveSnapshotAs, saveFilteredSnapshot];
