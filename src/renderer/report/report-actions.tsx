import { FilePlus2, FileText } from "lucide-react";
import type { KeptResult } from "../../api/analysis-state";
import { type Action, sourceAction } from "../actions/action";
import { attempt, withProgress } from "../engine/attempt";
import { engine } from "../engine/engine";
import { newId } from "../regions/edit-regions";
import { useSources } from "../sources/store";
import { openDialog } from "../ui/open-dialog";
import { toast } from "../ui/toasts";
import { readHistory } from "./read-history";
import { ReportDialog } from "./report-dialog";
import { addItems, draftSettled, keepHistory, shownImage, useDraft } from "./store";

const createReport: Action = {
  id: "report.create",
  usesFields: () => true,
  label: "Create a report…",
  group: "File",
  icon: FileText,
  keys: ["Mod+P"],
  enabled: () => useSources.getState().sources.length + useDraft.getState().items.length > 0,
  run: () => openDialog((close) => <ReportDialog onClose={close} />),
};

function announce(message: string): void {
  toast({ level: "info", message, actions: [{ label: createReport.label, run: () => createReport.run() }] });
}

async function addImage(source: string): Promise<void> {
  const image = shownImage(source);
  if (!image) return void toast({ level: "warning", message: "There is no frame yet. Add it once there is." });
  addItems([image]);
  const number = useDraft.getState().items.filter(({ kind }) => kind === "image").length;
  keepHistory(image.key, await withProgress("Measuring every frame", (context) => readHistory(source, context)));
  await draftSettled();
  announce(`Image ${number} is in the report`);
}

/** With its images, so that the report outlasts the result. */
export async function addAnalysisToReport(result: KeptResult): Promise<void> {
  const frames = await Promise.all(
    result.images.map(({ id }) => engine.call("analysis.image", { result: result.id, image: id })),
  );
  if (!useDraft.getState().items.some((item) => item.kind === "analysis" && item.resultId === result.id))
    addItems([{ kind: "analysis", key: newId(), addedMs: Date.now(), resultId: result.id, result, frames }]);
  await draftSettled();
  announce("The result is in the report");
}

export const reportActions: Action[] = [
  sourceAction({
    id: "report.add",
    usesFields: () => true,
    label: "Add this image to the report",
    group: "File",
    icon: FilePlus2,
    keys: ["Shift+P"],
    run: ({ id }) => attempt(addImage(id)),
  }),
  createReport,
];
