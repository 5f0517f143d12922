import { FileInput, Redo2, Save, Undo2 } from "lucide-react";
import { type Action, sourceAction } from "../actions/action";
import { attempt } from "../engine/attempt";
import { canStep, stepHistory } from "./history";
import { loadWorkspace, saveWorkspace } from "./workspace-files";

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
    run: (source) => attempt(saveWorkspace(source)),
  }),
  sourceAction({
    id: "edit.undo",
    label: "Undo",
    group: "Edit",
    icon: Undo2,
    keys: ["Mod+Z"],
    when: ({ id }) => canStep(id, "undo"),
    run: ({ id }) => stepHistory(id, "undo"),
  }),
  sourceAction({
    id: "edit.redo",
    label: "Redo",
    group: "Edit",
    icon: Redo2,
    keys: ["Mod+Shift+Z", "Mod+Y"],
    when: ({ id }) => canStep(id, "redo"),
    run: ({ id }) => stepHistory(id, "redo"),
  }),
];
