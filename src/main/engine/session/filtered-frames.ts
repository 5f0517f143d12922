import { InputError } from "../../../core/errors";
import { framesBefore } from "../../../core/filters/filters";
import type { Frame } from "../../../core/frame";
import { FramePipeline } from "../../../core/measure/frame-pipeline";
import type { Workspace } from "../../../core/workspace";
import type { OpenedSource } from "../sources/opened-source";
import { isCamera, type PickedFrame, pickFrames } from "../sources/pick-frames";
import { fillAverage, fillReference, readFramesBefore, readReference } from "./earlier-frames";

/** As `pickFrames`, through the host calibration and the filters. The first frame already has its full average. */
export async function* filteredFrames(
  source: OpenedSource,
  { first, count }: { first: number; count: number },
  workspace: Workspace,
  signal: AbortSignal,
): AsyncGenerator<PickedFrame & { raw: Frame; calibrated: Frame }, undefined> {
  const { timeline } = source;
  const { correction } = source.calibration;
  const { filters } = workspace;
  const pipeline = new FramePipeline(() => correction);
  if (timeline) {
    if (filters.reference) fillReference(pipeline, await readReference(timeline, filters), workspace);
    fillAverage(pipeline, await readFramesBefore(timeline, first, filters), workspace);
  }
  // A camera can give more frames, whereas a pipe has only those before the one that is asked for.
  const extra = timeline ? 0 : isCamera(source) ? framesBefore(filters) : Math.min(framesBefore(filters), first);
  let taken = 0;
  for await (const picked of pickFrames(source, isCamera(source) ? first : first - extra, count + extra, signal)) {
    if (taken === extra) pipeline.filters.restartHold();
    if (taken === extra && !timeline) pipeline.filters.dropReference();
    const calibrated = pipeline.calibrated(picked.frame);
    const frame = pipeline.filters.apply(calibrated, workspace);
    if (taken++ >= extra) yield { ...picked, raw: picked.frame, calibrated, frame };
  }
  if (taken <= extra) throw new InputError(`There is no frame ${first}: ${source.info.name} ended before it.`);
}
