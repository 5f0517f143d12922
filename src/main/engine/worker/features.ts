import { alarmFeature } from "./alarm-feature";
import { analysisFeature } from "./analysis-feature";
import { calibrationFeature } from "./calibration-feature";
import { cameraFeature } from "./camera-feature";
import { exportFeature } from "./export-feature";
import { filterFeature } from "./filter-feature";
import { lifecycleFeature } from "./lifecycle-feature";
import { logFeature } from "./log-feature";
import { playbackFeature } from "./playback-feature";
import { profileFeature } from "./profile-feature";
import { recordingFeature } from "./recording-feature";
import { trendFeature } from "./trend-feature";

/** Their hooks run in this order. */
export const features = [
  // One a line.
  lifecycleFeature,
  cameraFeature,
  profileFeature,
  playbackFeature,
  exportFeature,
  analysisFeature,
  calibrationFeature,
  filterFeature,
  recordingFeature,
  trendFeature,
  // After the recorder, which wants a frame before its alarm, and before the log, which notes it in that frame's row.
  alarmFeature,
  logFeature,
] as const;

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** Everything that a worker answers. */
export type WorkerCalls = Intersection<ReturnType<(typeof features)[number]>["handlers"]>;
