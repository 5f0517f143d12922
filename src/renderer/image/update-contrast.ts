import type { Contrast } from "../../core/image/contrast";
import { updateView, workspaceOf } from "../workspace/store";

export function updateContrast(source: string, changes: Partial<Contrast>): void {
  updateView(source, { contrast: { ...workspaceOf(source).view.contrast, ...changes } });
}
