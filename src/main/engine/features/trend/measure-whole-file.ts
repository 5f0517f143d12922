import { setImmediate } from "node:timers/promises";
import type { CallContext } from "../../../../api/calls";
import type { HostCorrection } from "../../../../core/calibration/host-correction";
import { LostFrames } from "../../../../core/errors";
import { FramePipeline, type MeasuredFrame } from "../../../../core/measure/frame-pipeline";
import type { Timeline } from "../../../../core/source";
import type { Workspace } from "../../../../core/workspace";
import { fillReference, readReference } from "../../session/earlier-frames";

/** Playback and requests get their turn this often. */
const TURN_MS = 12;
/** As when they were live, a few dropped frames neither break a trend's line nor restart an alarm's hold time. */
const BRIDGED_MS = 1000;

/** Takes the frames of a file in order. */
export interface FrameSink {
  add(measured: MeasuredFrame, index: number): void;
  /** Frames are missing before the next. */
  interrupt(): void;
  end?(): void;
}

/** Gives the sinks every frame of a file, holding one at a time. Ends early, without an error, on an abort. */
export async function measureWholeFile(
  timeline: Timeline,
  correction: HostCorrection | undefined,
  workspace: Workspace,
  sinks: FrameSink[],
  { signal, progress }: CallContext,
): Promise<void> {
  const marks = (await timeline.marks?.()) ?? [];
  const afterGaps = new Set(marks.filter(({ kind }) => kind === "gap").map(({ index }) => index));
  const pipeline = new FramePipeline(() => correction);
  if (workspace.filters.reference) fillReference(pipeline, await readReference(timeline, workspace.filters), workspace);
  let beforeMs = Number.NaN;
  let turnStartMs = performance.now();
  for (let index = 0; index < timeline.length && !signal.aborted; ) {
    try {
      const measured = pipeline.process(await timeline.read(index), workspace);
      if (signal.aborted) return;
      const { timeMs } = measured.frame;
      if (afterGaps.has(index) && timeMs - beforeMs > BRIDGED_MS) for (const sink of sinks) sink.interrupt();
      beforeMs = timeMs;
      for (const sink of sinks) sink.add(measured, index);
      index++;
    } catch (error) {
      if (!(error instanceof LostFrames)) throw error;
      for (const sink of sinks) sink.interrupt();
      index = Math.max(error.next, index + 1);
    }
    if (performance.now() - turnStartMs < TURN_MS) continue;
    progress(index / timeline.length);
    await setImmediate();
    turnStartMs = performance.now();
  }
  for (const sink of sinks) sink.end?.();
}
