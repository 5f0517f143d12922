import type { Frame } from "../../../../core/frame";
import { steadyTimeMs } from "../../../../core/frame";
import { eventsBetween, pauseOf } from "../../../../core/recording/events-between";
import { MAX_MARKS, type Mark } from "../../../../core/recording/mark";
import type { Timeline } from "../../../../core/source";

/** Reading a longer file through would take more than some seconds of the worker's time. */
const MAX_PIXELS = 300_000_000;

/** The FFCs and gaps of a file that keeps no list of them. An abort throws the signal's reason. */
export async function findMarks(timeline: Timeline, signal: AbortSignal): Promise<Mark[]> {
  const marks: Mark[] = [];
  let before: Frame | undefined;
  let periodMs = Number.POSITIVE_INFINITY;
  for (let index = 0; index < timeline.length && marks.length < MAX_MARKS; index++) {
    signal.throwIfAborted();
    const frame = await timeline.read(index).catch(() => undefined);
    await new Promise(setImmediate);
    if (!frame) continue;
    if (frame.counts.length * timeline.length > MAX_PIXELS) break;
    const stepMs = before ? steadyTimeMs(frame) - steadyTimeMs(before) : Number.POSITIVE_INFINITY;
    const events = [...eventsBetween(before, frame), ...pauseOf(stepMs, periodMs, frame.timeMs)];
    marks.push(...events.map((event) => ({ ...event, index })));
    [before, periodMs] = [frame, stepMs];
  }
  return marks;
}
