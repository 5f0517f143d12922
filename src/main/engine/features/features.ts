import { lifecycleFeature } from "../host/lifecycle-feature";
import { alarmFeature } from "./alarms/alarm-feature";
import { analysisFeature } from "./analysis/analysis-feature";
import { calibrationFeature } from "./calibration/calibration-feature";
import { cameraFeature } from "./camera/camera-feature";
import { exportFeature } from "./export/export-feature";
import { filterFeature } from "./filters/filter-feature";
import { logFeature } from "./log/log-feature";
import { playbackFeature } from "./playback/playback-feature";
import { profileFeature } from "./profiles/profile-feature";
import { recordingFeature } from "./recording/recording-feature";
import { trendFeature } from "./trend/trend-feature";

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
