import type { AnalysisResult } from "../../../core/analysis/analysis-result";
import type { Frame } from "../../../core/frame";
import { emptyWorkspace } from "../../../core/workspace";
import { exportFrames } from "../../files/export-frames";
import type { ExportRequest } from "../../files/format";

/** With the identity of the camera that was analysed. */
export async function writeResultImage(
  { source }: AnalysisResult,
  frame: Frame,
  output: Pick<ExportRequest, "path" | "overwrite" | "signal">,
): Promise<void> {
  const info = { ...source, telemetryFields: [], frameRateHz: undefined, accuracy: undefined };
  await exportFrames({ ...output, info, frames: [frame], workspace: emptyWorkspace, unit: "C" });
}
