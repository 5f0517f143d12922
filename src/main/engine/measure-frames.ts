import { type Measurement, measurementOf, type Probes } from "../../core/measure/measurement";
import { takeReadings } from "../../core/measure/readings";
import type { Workspace } from "../../core/workspace";
import { filteredFrames } from "./filters/filtered-frames";
import type { OpenedSource } from "./sources/opened-source";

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
  const { workspace, signal } = request;
  for await (const { raw, frame, index } of filteredFrames(source, request, workspace, signal)) {
    const measurement = measurementOf({ raw, frame, readings: takeReadings(frame, workspace) }, workspace, request);
    const warnings = [...source.warnings, ...measurement.warnings];
    yield { frames: source.timeline?.length ?? null, frame: index, ...measurement, warnings };
  }
}
