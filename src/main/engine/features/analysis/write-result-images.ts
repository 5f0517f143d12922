import type { AnalysisResult } from "../../../../core/analysis/analysis-result";
import type { Frame } from "../../../../core/frame";
import { emptyWorkspace } from "../../../../core/workspace";
import { exportFrames } from "../../../files/export-frames";
import { checkTarget, type WriteOptions } from "../../../files/write-atomically";

/** With the identity of the camera that was analysed. If one name is taken, none is written. */
export async function writeResultImages(
  { source }: AnalysisResult,
  files: { path: string; frame: Frame }[],
  options: WriteOptions,
): Promise<void> {
  const info = { ...source, telemetryFields: [], frameRateHz: undefined, accuracy: undefined };
  for (const { path } of files) await checkTarget(path, options.overwrite);
  for (const { path, frame } of files) {
    await exportFrames({ ...options, path, info, frames: [frame], workspace: emptyWorkspace, unit: "C" });
  }
}
