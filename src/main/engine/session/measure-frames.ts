import { type Measurement, measurementOf, type Probes } from "../../../core/measure/measurement";
import type { OpenedSource } from "../sources/opened-source";
import { type FrameSpan, measuredFrames } from "./measured-frames";

/** What `measure --json` prints. */
export interface SourceMeasurement extends Measurement {
  frames: number | null;
  frame: number;
}

export async function* measureFrames(
  source: OpenedSource,
  request: FrameSpan & Probes,
): AsyncGenerator<SourceMeasurement> {
  for await (const { measured, index } of measuredFrames(source, request)) {
    const measurement = measurementOf(measured, request.workspace, request);
    const warnings = [...source.warnings, ...measurement.warnings];
    yield { frames: source.timeline?.length ?? null, frame: index, ...measurement, warnings };
  }
}
