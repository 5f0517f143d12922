import { InputError } from "../../../core/errors";
import type { Frame } from "../../../core/frame";
import { readRange } from "../../../core/timeline-source";
import type { OpenedSource } from "./opened-source";

export interface PickedFrame {
  frame: Frame;
  /** From 0: in a file, or since a live source was started. */
  index: number;
}

/** No camera's flat-field correction takes this long. One that still reports it is measured, with a warning. */
const MAX_FFC_MS = 10_000;

export function isCamera({ kind }: OpenedSource): boolean {
  return kind === "camera" || kind === "simulated";
}

/**
 * Up to `count` frames from `first` on, and at least one. A camera's first waits for a flat-field correction to end.
 * An abort throws the signal's reason.
 */
export async function* pickFrames(
  source: OpenedSource,
  first: number,
  count: number,
  signal: AbortSignal,
): AsyncGenerator<PickedFrame, undefined> {
  const { timeline } = source;
  if (timeline) {
    // The timeline itself refuses a first frame that is past its end.
    const end = Math.max(Math.min(first + count, timeline.length), first + 1);
    for await (const picked of readRange(timeline, source.warnings, first, end)) {
      signal.throwIfAborted();
      yield picked;
    }
    return;
  }
  let seen = 0;
  let given = 0;
  let ffcStartMs: number | undefined;
  for await (const frame of source.frames(signal)) {
    const index = seen++;
    if (index < first) continue;
    if (given === 0 && frame.status.ffcRunning && isCamera(source)) {
      ffcStartMs ??= frame.timeMs;
      if (frame.timeMs - ffcStartMs < MAX_FFC_MS) continue;
    }
    yield { frame, index };
    if (++given === count) return;
  }
  signal.throwIfAborted();
  if (given === 0) {
    const frames = seen === 1 ? "1 frame" : `${seen} frames`;
    throw new InputError(`There is no frame ${first}: ${source.info.name} ended after ${frames}.`);
  }
}

export async function pickFrame(source: OpenedSource, index: number, signal: AbortSignal): Promise<PickedFrame> {
  const frames = pickFrames(source, index, 1, signal);
  const { value } = await frames.next();
  await frames.return(undefined);
  return value!;
}
