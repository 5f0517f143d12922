import { setImmediate } from "node:timers/promises";
import type { CallContext } from "../../../api/calls";
import { LostFrames } from "../../../core/errors";
import { FramePipeline } from "../../../core/measure/frame-pipeline";
import type { Timeline } from "../../../core/source";
import type { Trend } from "../../../core/trend/trend";
import type { Workspace } from "../../../core/workspace";
import { fillReference, readReference } from "../filters/earlier-frames";

/** Playback and requests get their turn this often. */
const TURN_MS = 12;

/** Adds every frame of a file to the trend, holding one at a time. Ends early, without an error, on an abort. */
export async function computeTrend(
  timeline: Timeline,
  workspace: Workspace,
  trend: Trend,
  { signal, progress }: CallContext,
): Promise<void> {
  const marks = (await timeline.marks?.()) ?? [];
  const afterGaps = new Set(marks.filter(({ kind }) => kind === "gap").map(({ index }) => index));
  const pipeline = new FramePipeline();
  if (workspace.filters.reference) fillReference(pipeline, await readReference(timeline, workspace.filters), workspace);
  let turnStartMs = performance.now();
  for (let index = 0; index < timeline.length && !signal.aborted; ) {
    if (afterGaps.has(index)) trend.interrupt();
    try {
      trend.add(pipeline.process(await timeline.read(index), workspace), index);
      index++;
    } catch (error) {
      if (!(error instanceof LostFrames)) throw error;
      trend.interrupt();
      index = Math.max(error.next, index + 1);
    }
    if (performance.now() - turnStartMs < TURN_MS) continue;
    progress(index / timeline.length);
    await setImmediate();
    turnStartMs = performance.now();
  }
}
