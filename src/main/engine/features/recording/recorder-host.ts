import type { RecordingOptions } from "../../../../core/recording/recording-options";
import type { OpenSink } from "./durable-file";
import type { RecordingPlan, TakeResult } from "./take";

/** What pressing Record at that time means. A time of day that has passed is tomorrow's. */
export function plannedStart({ start, delayS, timeOfDay }: RecordingOptions, nowMs: number): RecordingPlan["start"] {
  if (start === "manual") return "now";
  if (start === "alarm") return "alarm";
  if (start === "delay") return { afterMs: delayS * 1000 };
  const [hours = 0, minutes = 0] = timeOfDay.split(":").map(Number);
  const time = new Date(nowMs);
  time.setHours(hours, minutes, 0, 0);
  if (time.getTime() <= nowMs) time.setDate(time.getDate() + 1);
  return { atMs: time.getTime() };
}

/** What a recorder needs from whoever runs it: a source's worker, or the command line. */
export interface RecorderHost {
  options(): RecordingOptions;
  /** The JSON to store with the frames, by name. A value that is the same object as last time is not looked at. */
  embedded(): Record<string, unknown>;
  /** Resolves once `embedded` has all that a file should not be finished without. */
  settled?(): Promise<unknown>;
  newPath(isForAlarm: boolean): Promise<string>;
  /** The state has changed by more than its counts. */
  onChange(): void;
  onDone(result: TakeResult): void;
  warn(message: string): void;
  openSink?: OpenSink;
}
