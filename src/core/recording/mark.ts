import type { AlarmEvent } from "../alarms/alarm-event";

export const markKinds = ["alarm", "ffc", "gap", "note"] as const;
export const LONGEST_NOTE = 2000;
/** Of a file that has more, the latest are listed. */
export const MOST_MARKS = 20_000;

/** Something that happened during a recording. */
export interface Happening {
  kind: (typeof markKinds)[number];
  timeMs: number;
  text: string;
  alarm?: AlarmEvent;
  /** Of a gap, where their number is known. */
  lostFrames?: number;
}

/** A happening, placed at the first frame that is not earlier than it. */
export interface Mark extends Happening {
  index: number;
}
