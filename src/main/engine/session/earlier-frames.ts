import { InputError } from "../../../core/errors";
import { type Filters, framesBefore } from "../../../core/filters/filters";
import type { Frame } from "../../../core/frame";
import type { FramePipeline } from "../../../core/measure/frame-pipeline";
import type { Timeline } from "../../../core/source";
import { readRange } from "../../../core/timeline-source";
import type { Workspace } from "../../../core/workspace";

// A frame of a file is filtered alike however it was reached, because the frames that it depends on are read for it.

/** The frames before `index` that go into its average, without any that are damaged. */
export async function readFramesBefore(timeline: Timeline, index: number, filters: Filters): Promise<Frame[]> {
  const frames: Frame[] = [];
  try {
    for await (const { frame } of readRange(timeline, [], Math.max(index - framesBefore(filters), 0), index)) {
      frames.push(frame);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return frames;
}

/** The reference frame, last, after those that go into its average. */
export async function readReference(timeline: Timeline, filters: Filters): Promise<Frame[]> {
  const index = filters.reference?.index ?? 0;
  if (index >= timeline.length) {
    throw new InputError(
      `The reference is frame ${index}, and this file ends at ${timeline.length - 1}. Take a new one.`,
    );
  }
  return [...(await readFramesBefore(timeline, index, filters)), await timeline.read(index)];
}

/** Starts the filters afresh with these frames in their average. A hold begins after them. */
export function fillAverage(pipeline: FramePipeline, frames: Frame[], workspace: Workspace): void {
  const filters: Filters = { ...workspace.filters, columns: false, rows: false, smoothing: "off", hold: "off" };
  pipeline.filters.restart();
  for (const frame of frames) pipeline.filtered(frame, { ...workspace, filters });
}

/** `frames` are as `readReference` gives them. */
export function fillReference(pipeline: FramePipeline, frames: Frame[], workspace: Workspace): void {
  fillAverage(pipeline, frames.slice(0, -1), workspace);
  pipeline.filters.dropReference();
  pipeline.filtered(frames.at(-1)!, workspace);
  pipeline.filters.restart();
}
