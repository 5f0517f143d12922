import { FramePipeline, type MeasuredFrame } from "../../core/measure/frame-pipeline";
import type { Workspace } from "../../core/workspace";
import type { OpenedSource } from "./sources/opened-source";
import { pickFrames } from "./sources/pick-frames";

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
  const pipeline = new FramePipeline();
  for await (const { frame, index } of pickFrames(source, first, count, signal)) {
    yield { measured: pipeline.process(frame, workspace), index };
  }
}
