import { FilePlus2, FileText } from "lucide-react";
import { type Action, sourceAction } from "../actions/action";
import { attempt, withProgress } from "../engine/attempt";
import { newId } from "../regions/edit-regions";
import { useSources } from "../sources/store";
import { openDialog } from "../ui/open-dialog";
import { toast } from "../ui/toasts";
import { readHistory } from "./read-history";
import { ReportDialog } from "./report-dialog";
import { shownImage, useDraft } from "./store";

const createReport: Action = {
  id: "report.create",
  usesFields: () => true,
  label: "Create a report…",
  group: "File",
  icon: FileText,
  keys: ["Mod+P"],
  enabled: () => useSources.getState().sources.length + useDraft.getState().images.length > 0,
  run: () => openDialog((close) => <ReportDialog onClose={close} />),
};

async function addImage(source: string): Promise<void> {
  const image = shownImage(source, newId());
  if (!image) return void toast({ level: "warning", message: "There is no frame yet. Add it once there is." });
  const images = [...useDraft.getState().images, image];
  useDraft.setState({ images });
  const history = await withProgress("Measuring every frame", (context) => readHistory(source, context));
  useDraft.setState(({ histories }) => ({ histories: { ...histories, [source]: history } }));
  toast({
    level: "info",
    message: `Image ${images.length} is in the report`,
    actions: [{ label: createReport.label, run: () => createReport.run() }],
  });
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
