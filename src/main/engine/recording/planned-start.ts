import type { RecordingOptions } from "../../../core/recording/recording-options";
import type { RecordingPlan } from "./recorder-host";

/** What pressing Record at that time means. A time of day that has passed is tomorrow's. */
export function plannedStart({ start, delayS, timeOfDay }: RecordingOptions, nowMs: number): RecordingPlan["start"] {
  if (start === "manual") return "now";
  if (start === "alarm") return "alarm";
  if (start === "delay") return { atMs: nowMs + delayS * 1000 };
  const [hours = 0, minutes = 0] = timeOfDay.split(":").map(Number);
  const time = new Date(nowMs);
  time.setHours(hours, minutes, 0, 0);
  if (time.getTime() <= nowMs) time.setDate(time.getDate() + 1);
  return { atMs: time.getTime() };
}
