import { FolderSync, Share } from "lucide-react";
import { type Action, sourceAction } from "../actions/action";
import { latestFrame } from "../frames/frame-feed";
import { openDialog } from "../ui/open-dialog";
import { ConvertDialog } from "./convert-dialog";
import { ExportDialog } from "./export-dialog";

export const openExport: Action = sourceAction({
  id: "export.open",
  usesFields: () => true,
  label: "Export…",
  group: "File",
  icon: Share,
  keys: ["Mod+E"],
  when: ({ id }) => latestFrame(id) !== undefined,
  run: ({ id }) => openDialog((close) => <ExportDialog source={id} onClose={close} />),
});

const convertFolder: Action = {
  id: "export.folder",
  label: "Convert a folder…",
  group: "File",
  icon: FolderSync,
  run: () => openDialog((close) => <ConvertDialog onClose={close} />),
};

export const exportActions: Action[] = [openExport, convertFolder];
