import { localTime } from "../../core/local-time";
import type { ReportImage } from "./report";

/** A file without a clock counts its frames' times from zero. */
const EARLIEST_DATE_MS = Date.UTC(1990, 0);

/** "2031-05-04 14:03:59 +02:00". Undefined for a time that is no date. */
export function dateAndTime(timeMs: number): string | undefined {
  return timeMs < EARLIEST_DATE_MS ? undefined : localTime(timeMs).replace("T", " ").replace(/\.\d+/, " ");
}

/** "Frame 41, 2031-05-04 14:03:59 +02:00". */
export function imageOrigin({ state: { frameCount = 1 }, event: { frame, index } }: ReportImage): string {
  return [frameCount > 1 && `Frame ${index}`, dateAndTime(frame.timeMs)].filter(Boolean).join(", ");
}
