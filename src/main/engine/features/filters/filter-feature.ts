import type { filterCommands } from "../../../../api/commands/filters";
import { messageOf } from "../../../../core/errors";
import { framesBefore } from "../../../../core/filters/filters";
import type { Timeline } from "../../../../core/source";
import { fillAverage, fillReference, readFramesBefore, readReference } from "../../session/earlier-frames";
import type { SourceFeature, WorkerHandlers } from "../../session/feature";
import type { SourceRuntime } from "../../session/source-session";

/** In a file, fetches the reference frame and the frames that an average lacks after a seek. */
export function filterFeature(runtime: SourceRuntime): SourceFeature<WorkerHandlers<keyof typeof filterCommands>> {
  const { pipeline } = runtime;
  /** What was last tried, so that a frame which cannot be read is not asked for again and again. */
  const tried: { reference?: string; average?: object; averageSettings?: string } = {};
  let reading: Promise<void> | undefined;
  let closed = false;

  /** True if it read something, after which there may be more to do. */
  const fetchMissing = async (timeline: Timeline): Promise<boolean> => {
    const { current, state } = runtime;
    const { filters } = runtime.workspace;
    if (closed || current?.index === undefined) return false;
    const settings = JSON.stringify(filters);
    const stillWanted = (): boolean => !closed && JSON.stringify(runtime.workspace.filters) === settings;

    const reference = JSON.stringify(filters.reference && [filters.reference, filters.average, filters.frames]);
    if (reference !== tried.reference) {
      tried.reference = reference;
      if (!filters.reference) return true;
      const frames = await readReference(timeline, filters);
      if (stillWanted()) {
        fillReference(pipeline, frames, runtime.workspace);
        tried.average = undefined;
        runtime.measureAgain();
      } else tried.reference = undefined;
      return true;
    }

    const isShort = pipeline.filters.framesAveragedBefore < Math.min(framesBefore(filters), current.index);
    const isNew = tried.average !== current.raw || tried.averageSettings !== settings;
    if (!isShort || !isNew || state.playback?.playing) return false;
    Object.assign(tried, { average: current.raw, averageSettings: settings });
    const frames = await readFramesBefore(timeline, current.index, filters);
    if (stillWanted() && runtime.current?.raw === current.raw) {
      fillAverage(pipeline, frames, runtime.workspace);
      runtime.measureAgain();
    }
    return true;
  };

  const catchUp = (): void => {
    const { timeline } = runtime.source;
    if (!timeline || reading) return;
    const run = async (): Promise<void> => {
      // The frame or the workspace that prompted this is measured first.
      await Promise.resolve();
      while (await fetchMissing(timeline));
    };
    reading = run()
      .catch((error: unknown) => runtime.notify({ level: "error", message: messageOf(error) }))
      .finally(() => {
        reading = undefined;
      });
  };

  return {
    onFrame: catchUp,
    onWorkspace: catchUp,
    onClose: () => {
      closed = true;
      return reading;
    },
    handlers: {
      "filters.restartHold": () => {
        pipeline.filters.restartHold();
        runtime.measureAgain();
      },
    },
  };
}
