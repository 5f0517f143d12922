import type { Frame } from "../frame";
import type { RecordingEvent } from "./mark";

type FrameTiming = Pick<Frame, "timeMs" | "sequence" | "status">;

/** What two frames that follow each other tell by themselves: a loss between them, and the start of an FFC. */
export function eventsBetween(
  before: FrameTiming | undefined,
  { timeMs, sequence, status }: FrameTiming,
): RecordingEvent[] {
  const events: RecordingEvent[] = [];
  const lostFrames = before ? sequence - before.sequence - 1 : 0;
  if (lostFrames > 0) events.push(lossOf(lostFrames, timeMs));
  if (status.ffcRunning && !before?.status.ffcRunning) {
    events.push({ kind: "ffc", timeMs, text: "Flat-field correction" });
  }
  return events;
}

export function lossOf(lostFrames: number, timeMs: number, cause = ""): RecordingEvent {
  const text = `${lostFrames === 1 ? "1 frame was" : `${lostFrames} frames were`} lost${cause && ` ${cause}`}`;
  return { kind: "gap", timeMs, text, lostFrames };
}

const MIN_PAUSE_MS = 1000;
const PAUSE_PERIODS = 5;

/** A silence is a gap where it is long, both in itself and beside the period before it. */
export function isPause(stepMs: number, periodMs: number): boolean {
  return stepMs > Math.max(MIN_PAUSE_MS, PAUSE_PERIODS * periodMs);
}

export function pauseOf(stepMs: number, periodMs: number, timeMs: number): RecordingEvent[] {
  if (!isPause(stepMs, periodMs)) return [];
  return [{ kind: "gap", timeMs, text: `No frame came for ${(stepMs / 1000).toFixed(1)} s` }];
}
