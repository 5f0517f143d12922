import { Redo2, Undo2 } from "lucide-react";
import { type Action, sourceAction } from "../actions/action";
import { canStep, stepHistory } from "./history";

export const workspaceActions: Action[] = [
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
