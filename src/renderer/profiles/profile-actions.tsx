import { FileDown, FileUp, GitCompareArrows } from "lucide-react";
import type { SourceState } from "../../api/source-state";
import { type Action, sourceAction } from "../actions/action";
import { attempt, withProgress } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { openDialog } from "../ui/open-dialog";
import { toast } from "../ui/toasts";
import { ApplyDialog } from "./apply-dialog";
import { chooseProfile } from "./choose-profile";
import { CompareDialog } from "./compare-dialog";

const hasSettings = ({ settings }: SourceState): boolean => settings !== undefined;

export const profileActions: Action[] = [
  sourceAction({
    id: "profile.save",
    usesFields: () => true,
    label: "Save the settings as a profile…",
    group: "Camera",
    icon: FileDown,
    when: hasSettings,
    run: (source) => attempt(save(source)),
  }),
  sourceAction({
    id: "profile.apply",
    label: "Compare or apply a profile…",
    group: "Camera",
    icon: FileUp,
    when: hasSettings,
    run: ({ id }) => attempt(preview(id)),
  }),
  {
    id: "profile.compare",
    label: "Compare two profiles…",
    group: "Camera",
    icon: GitCompareArrows,
    run: () => openDialog((close) => <CompareDialog onClose={close} />),
  },
];

async function save({ id: source, info }: SourceState): Promise<void> {
  const { text, warnings } = await withProgress("Reading the settings", (context) =>
    engine.call("profile.capture", { source }, context),
  );
  const name = `${info.model ?? info.name} profile`.replace(/[^\w.]+/g, "-");
  await host.saveBlob(`${name}.json`, new Blob([text], { type: "application/json" }));
  if (warnings.length > 0)
    toast({ level: "warning", message: "The profile is not complete.", detail: warnings.join(" ") });
}

async function preview(source: string): Promise<void> {
  const profile = await chooseProfile();
  if (!profile) return;
  const description = await engine.call("camera.describe", { source });
  const report = await withProgress("Comparing with the camera", (context) =>
    engine.call("profile.preview", { source, profile }, context),
  );
  openDialog((close) => <ApplyDialog {...{ source, description, profile }} preview={report} onClose={close} />);
}
