import { FramePipeline } from "../../core/measure/frame-pipeline";
import { type Measurement, measurementOf, type Probes } from "../../core/measure/measurement";
import type { Workspace } from "../../core/workspace";
import type { OpenedSource } from "./sources/opened-source";
import { pickFrames } from "./sources/pick-frames";

export interface MeasureRequest extends Probes {
  first: number;
  count: number;
  workspace: Workspace;
  signal: AbortSignal;
}

/** What `measure --json` prints. */
export interface SourceMeasurement extends Measurement {
  frames: number | null;
  frame: number;
}

/** Measures frames of a source that is open on this thread. */
export async function* measureFrames(source: OpenedSource, request: MeasureRequest): AsyncGenerator<SourceMeasurement> {
  const { first, count, workspace, signal } = request;
  const pipeline = new FramePipeline();
  for await (const { frame, index } of pickFrames(source, first, count, signal)) {
    const measurement = measurementOf(pipeline.process(frame, workspace), workspace, request);
    const warnings = [...source.warnings, ...measurement.warnings];
    yield { frames: source.timeline?.length ?? null, frame: index, ...measurement, warnings };
  }
}
