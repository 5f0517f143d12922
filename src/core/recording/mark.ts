import type { AlarmEvent } from "../alarms/alarm-event";

export const markKinds = ["alarm", "ffc", "gap", "note"] as const;
export const MAX_NOTE_LENGTH = 2000;
/** Of a file that has more, the latest are listed. */
export const MAX_MARKS = 20_000;

/** Something that happened during a recording. */
export interface RecordingEvent {
  kind: (typeof markKinds)[number];
  timeMs: number;
  /** As a frame's. */
  clockShiftMs?: number;
  text: string;
  alarm?: AlarmEvent;
  /** Of a gap, where their number is known. */
  lostFrames?: number;
}

/** An event, placed at the first frame that is not earlier than it. */
export interface Mark extends RecordingEvent {
  index: number;
}
