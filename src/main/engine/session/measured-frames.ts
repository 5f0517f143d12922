import type { MeasuredFrame } from "../../../core/measure/frame-pipeline";
import { takeReadings } from "../../../core/measure/readings";
import type { Workspace } from "../../../core/workspace";
import type { OpenedSource } from "../sources/opened-source";
import { filteredFrames } from "./filtered-frames";

export interface FrameSpan {
  first: number;
  count: number;
  workspace: Workspace;
  signal: AbortSignal;
}

/** Frames of a source that is open on this thread, with their readings. */
export async function* measuredFrames(
  source: OpenedSource,
  { first, count, workspace, signal }: FrameSpan,
): AsyncGenerator<{ measured: MeasuredFrame; index: number }> {
  for await (const { raw, calibrated, frame, index } of filteredFrames(source, { first, count }, workspace, signal)) {
    yield { measured: { raw, calibrated, frame, readings: takeReadings(frame, workspace) }, index };
  }
}
